//! Runs the manual's `console` examples, and checks that its Rust examples are doc-tests.
//!
//! `LEXACT_REFRESH=1` writes what the commands print into the pages, and `LEXACT_PAGE=docs/find.md`
//! keeps to one page. `python/tests/test_manual.py` does the same for Python.
#![cfg(unix)]

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// Printed after each command's output.
const SEPARATOR: char = '\x1e';

/// Each page's path from the root, and its text.
fn pages() -> Vec<(String, String)> {
    let mut paths = vec!["README.md".to_owned(), "models/README.md".to_owned()];
    for entry in fs::read_dir(Path::new(ROOT).join("docs")).unwrap() {
        paths.push(format!("docs/{}", entry.unwrap().file_name().display()));
    }
    let wanted = env::var("LEXACT_PAGE").ok();
    paths.retain(|path| path.ends_with(".md") && wanted.as_ref().is_none_or(|page| page == path));
    assert!(!paths.is_empty(), "there is no page {wanted:?}");
    paths.sort();
    let read = |path: String| {
        let text = fs::read_to_string(Path::new(ROOT).join(&path)).unwrap();
        (path, text)
    };
    paths.into_iter().map(read).collect()
}

/// A block's commands as they are written. One goes on after `\` or `|`, and through a here-document.
fn commands(block: &str) -> Vec<String> {
    let mut commands = Vec::new();
    let mut lines = block.split_inclusive('\n');
    while let Some(first) = lines.find(|line| line.starts_with("$ ")) {
        let mut command = first.to_owned();
        while command.trim_end().ends_with(['\\', '|'])
            && let Some(line) = lines.next()
        {
            command += line;
        }
        let after =
            command.split("<<").nth(1).unwrap_or_default().trim_start_matches([' ', '\'', '"']);
        let end: String = after.chars().take_while(char::is_ascii_uppercase).collect();
        while !end.is_empty()
            && !command.ends_with(&format!("\n{end}\n"))
            && let Some(line) = lines.next()
        {
            command += line;
        }
        commands.push(command);
    }
    commands
}

/// The block as a terminal would show it today.
fn replay(block: &str, folder: &Path) -> String {
    let commands = commands(block);
    let mut script = "exec 2>&1\n".to_owned();
    for command in &commands {
        script += &command[2..].replace("cargo run --release -q -- ", "lexact ");
        // The status is put back for `echo $?`.
        script += &format!("status=$?; printf '{SEPARATOR}'; (exit $status)\n");
    }
    let programs = Path::new(env!("CARGO_BIN_EXE_lexact")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    let mut shell = Command::new("bash");
    shell.args(["-c", &script]).current_dir(folder).env("PATH", path).stdin(Stdio::null());
    let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
    let mut outputs = printed.split(SEPARATOR);
    let show = |command: &String| {
        let output = outputs.next().unwrap_or("(the shell ended before this command)");
        let end = if output.is_empty() || output.ends_with('\n') { "" } else { "\n" };
        format!("{command}{output}{end}")
    };
    commands.iter().map(show).collect()
}

/// The page with today's output, and a report of each block that differs.
fn refreshed(path: &str, page: &str) -> (String, Vec<String>) {
    // It looks like the repository's root, but files that examples write stay out of that.
    let folder = tempfile::tempdir().unwrap();
    for entry in fs::read_dir(ROOT).unwrap().map(Result::unwrap) {
        std::os::unix::fs::symlink(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    let mut parts = page.split("```console\n");
    let (mut fresh, mut reports) = (parts.next().unwrap().to_owned(), Vec::new());
    for part in parts {
        let end = part.find("\n```\n").unwrap_or_else(|| panic!("{path}: a block never ends"));
        let (block, rest) = part.split_at(end + 1);
        let shown = replay(block, folder.path());
        // Blank lines at the end of a block cannot be seen.
        let same = shown.trim_end() == block.trim_end();
        if !same {
            let line = fresh.lines().count() + 1;
            reports.push(format!("{path}:{line} says\n{block}but a terminal shows\n{shown}"));
        }
        fresh.extend(["```console\n", if same { block } else { &shown }, rest]);
    }
    (fresh, reports)
}

#[test]
fn console_examples_print_what_the_manual_says() {
    let mut reports = Vec::new();
    for (path, page) in pages() {
        let (fresh, differences) = refreshed(&path, &page);
        if env::var_os("LEXACT_REFRESH").is_none() {
            reports.extend(differences);
        } else if fresh != page {
            fs::write(Path::new(ROOT).join(path), fresh).unwrap();
        }
    }
    assert!(reports.is_empty(), "{}\nIf that is right, set LEXACT_REFRESH=1.", reports.join("\n"));
}

#[test]
fn a_wrong_example_is_caught_and_put_right() {
    let block = "```console\n$ cat <<'EOF' > f\n$ a\nEOF\n$ cat f |\n  tr '$' b; false\n";
    let page = |output: &str| format!("Text\n{block}{output}$ echo $?\n1\n```\nMore\n");
    let (fresh, reports) = refreshed("page", &page("wrong\n"));
    assert_eq!((fresh, reports.len()), (page("b a\n"), 1));
}

#[test]
fn every_page_with_rust_is_a_doc_test() {
    let listed = include_str!("../../src/manual.rs");
    for (path, _) in pages().iter().filter(|(_, page)| page.contains("```rust")) {
        assert!(listed.contains(&format!("\"../{path}\"")), "add {path} to src/manual.rs");
    }
}
