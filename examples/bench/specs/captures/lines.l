// Lines of a log like `path/of/test: step: VERDICT` and `Jan  2 03:04:05 host program[6]: message`,
// each taken apart. Other lines are skipped.
%option token=u32
%%
(?<test>[a-zA-Z0-9_/-]+)": "(?<step>[a-z]+)": "(?<verdict>[A-Z]+)(?<rest>[^A-Z\n].*)?\n  {
    (test.len() + 2 * step.len() + 3 * verdict.len() + 4 * rest.map_or(0, str::len)) as u32
}
(?<date>[A-Z][a-z]{2}" "+[0-9]+)" "(?<time>[0-9:]+)" "(?<host>[^ \n]+)" "(?<program>[^ \n:\[]+)("["(?<pid>[0-9]+)"]")?": "(?<message>.*)\n  {
    let origin = 3 * host.len() + 4 * program.len() + 5 * pid.map_or(0, str::len);
    (date.len() + 2 * time.len() + origin + 6 * message.len()) as u32
}
.*\n    ;
.       ;
