import { handleMcp } from "../../../api/mcp/handle";
import { managementRoute } from "../../management-route";

const handler = managementRoute(handleMcp);

export { handler as DELETE, handler as GET, handler as OPTIONS, handler as POST };
