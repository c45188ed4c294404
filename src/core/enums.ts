// The enums of assembly/, which the build turns into tables from names to codes.
export * from "../../build/core-enums.js";
