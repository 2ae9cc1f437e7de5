/** How results get from testharness.js to the runner. https://web-platform-tests.org/writing-tests/testharness-api.html */

const SUBTEST_STATUSES = ["PASS", "FAIL", "TIMEOUT", "NOTRUN", "PRECONDITION_FAILED"] as const;
const HARNESS_STATUSES = ["OK", "ERROR", "TIMEOUT", "PRECONDITION_FAILED"] as const;

export interface Subtest {
  readonly name: string;
  readonly status: (typeof SUBTEST_STATUSES)[number];
  readonly message: string | null;
}

/** One entry of a wptreport's `results`. */
export interface TestResult {
  readonly test: string;
  readonly status: (typeof HARNESS_STATUSES)[number] | "CRASH";
  readonly message: string | null;
  readonly duration: number;
  readonly subtests: readonly Subtest[];
}

const MARK = "\u0001wpt\u0001";

/**
 * Our testharnessreport.js. It logs each subtest as it ends, so that a page which then hangs keeps those results.
 * It holds on to what it uses, because tests tamper with globals.
 */
export const REPORT_SCRIPT = `(function () {
  setup({ output: false });
  if (window !== top) return;
  var log = console.debug, quote = JSON.stringify;
  function send(index, name, outcome) {
    var message = outcome.message === null || outcome.message === undefined ? null : "" + outcome.message;
    log(${JSON.stringify(MARK)} + "[" + index + "," + quote("" + name) + "," + outcome.status + "," + quote(message) + "]");
  }
  var sent = Object.create(null);
  add_result_callback(function (test) {
    sent[test.index] = test.name;
    send(test.index, test.name, test);
  });
  add_completion_callback(function (tests, harness) {
    for (var i = 0; i < tests.length; i++) {
      if (sent[tests[i].index] !== tests[i].name) send(tests[i].index, tests[i].name, tests[i]);
    }
    send(-1, "", harness);
  });
})();`;

export type Report =
  { readonly index: number; readonly subtest: Subtest } | { readonly end: Pick<TestResult, "status" | "message"> };

/** Undefined for a line that the page itself logged. */
export function parseReport(line: string): Report | undefined {
  if (!line.startsWith(MARK)) return undefined;
  const [index, name, status, message]: [number, string, number, string | null] = JSON.parse(line.slice(MARK.length));
  if (index < 0) return { end: { status: HARNESS_STATUSES[status], message } };
  return { index, subtest: { name, status: SUBTEST_STATUSES[status], message } };
}
