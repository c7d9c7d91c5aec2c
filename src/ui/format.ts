export * from "../format";
