/** The entry of dist/yargs.cjs, which holds yargs and its dependencies in one file and is loaded only to parse. */
export { default as yargs } from "yargs";
