/** The entry of dist/yargs.js, which holds yargs and its dependencies in one file and is loaded only to parse. */
export { default as yargs } from "yargs";
