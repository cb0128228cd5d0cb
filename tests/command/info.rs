use serde_json::json;

use crate::Folder;

#[test]
fn the_counts_account_for_every_row() {
    let folder = Folder::with_log("0 a b / 20 b a / 20 a b / 40 c c / 60 b c");
    let info = folder.json("info log");
    let names = [
        "rows",
        "self_loops",
        "duplicates",
        "nodes",
        "pairs",
        "intervals",
        "start",
        "end",
        "resolution",
    ];
    assert_eq!(json!(names.map(|name| &info[name])), json!([5, 1, 1, 3, 2, 2, 0, 60, 20]));
    folder.says(
        "info log",
        0,
        &["read log: space-separated text, columns t,u,v", "1 self-loop", "1 repeated row"],
    );
    assert_eq!(folder.attempt("info log --quiet", 0).1, "");
}

#[test]
fn a_bad_row_gives_its_file_line_and_cause() {
    let folder = Folder::with_log("u,v,t / a,b,1 /  / a,b,soon");
    folder.says("info log", 2, &["log, line 4", "\"soon\" is not a time", "--skip-bad-rows"]);
    folder.says("info log --skip-bad-rows", 0, &["skipped 1 bad row", "line 4"]);
    folder.says("info absent.csv", 2, &["absent.csv", "no such file"]);
}

#[test]
fn a_dash_is_standard_input() {
    let output =
        Folder::new().command("info - --format csv").write_stdin("a b 5\n").output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("\n1,0,0,2,1,1,5,5,1"));
}
