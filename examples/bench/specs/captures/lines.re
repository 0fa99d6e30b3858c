Place test_end, step_end, verdict_end, date_end, time_end, host_end, program_end, message;
/*!stags:re2c format = "Place @@;"; */
again:
start = YYCURSOR;
/*!local:re2c
re2c:tags = 1;
any = [^\x00\n];

[a-zA-Z0-9_/-]+ @test_end ": " [a-z]+ @step_end ": " [A-Z]+ @verdict_end ((any \ [A-Z]) any*)? "\n" {
    TOKEN((test_end - start) + 2 * (step_end - test_end - 2) + 3 * (verdict_end - step_end - 2)
        + 4 * (YYCURSOR - 1 - verdict_end))
}
[A-Z][a-z]{2} " "+ [0-9]+ @date_end " " [0-9:]+ @time_end " " (any \ [ ])+ @host_end " "
(any \ [ :[])+ @program_end ("[" [0-9]+ "]")? ": " @message any* "\n" {
    size_t pid = *program_end == '[' ? message - program_end - 4 : 0;
    TOKEN((date_end - start) + 2 * (time_end - date_end - 1) + 3 * (host_end - time_end - 1)
        + 4 * (program_end - host_end - 1) + 5 * pid + 6 * (YYCURSOR - 1 - message))
}
any* "\n" | any { goto again; }
* { FINISH }
*/
