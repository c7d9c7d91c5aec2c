import { handleJoin } from "../../../api/join";
import { managementRoute } from "../../management-route";

export const POST = managementRoute(handleJoin);
