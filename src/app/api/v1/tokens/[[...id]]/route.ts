import { handleChildren } from "../../../../../api/children";
import { managementRoute } from "../../../../management-route";

const handler = managementRoute(handleChildren);

export { handler as DELETE, handler as GET, handler as OPTIONS, handler as PATCH, handler as POST };
