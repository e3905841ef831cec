//! Work that ignores its limits. Giving up on it ends the process, so each case runs in a process of its own.

use std::process::Command;

use clap::CommandFactory;
use rstest::rstest;

use super::*;

const ITEMS: &str = "RIESZ_TEST_ITEMS";

struct Printer;

impl Sink<&str, String> for Printer {
    fn emit(&mut self, result: String) -> Result<(), Failure> {
        println!("result: {result}");
        Ok(())
    }

    fn given_up(&self, item: &&str, stop: Stop) -> Option<String> {
        Some(format!("{item} {stop}"))
    }

    fn finish(self, outcome: Result<(), Failure>) -> Result<Status, Failure> {
        outcome.map(|()| Status::Unknown)
    }
}

fn misbehave(item: &&str) -> Option<String> {
    if *item == "quick" {
        return Some(item.to_string());
    }
    let mut hoard = Vec::new();
    loop {
        hoard.extend((*item == "greedy").then(|| std::hint::black_box(vec![1u8; 1 << 20])));
        thread::sleep(std::time::Duration::from_millis(5));
    }
}

#[test]
#[ignore = "the test below runs it"]
fn child() {
    let Ok(items) = std::env::var(ITEMS) else { return };
    let timeout = if items.contains("greedy") { "0" } else { "0.1" };
    let arguments = ["riesz", "prove", "--timeout", timeout, "--memory", "200MB"];
    limits::adopt(&crate::Arguments::command().get_matches_from(arguments));
    watchdog::start();
    run(&items.split(' ').collect::<Vec<_>>(), 1, || Ok(misbehave), Printer).unwrap();
}

#[rstest]
#[case("quick stuck quick stuck", &["quick", "stuck timeout", "quick", "stuck timeout"])]
#[cfg_attr(target_os = "linux", case("quick greedy quick", &["quick", "greedy memory limit", "quick memory limit"]))]
fn every_item_gets_a_result(#[case] items: &str, #[case] results: &[&str]) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let output = command.args(["batch::tests::child", "--ignored", "--nocapture"]).env(ITEMS, items).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let found: Vec<_> = text.lines().filter_map(|line| Some(line.split_once("result: ")?.1)).collect();
    assert_eq!((output.status.code(), &found[..]), (Some(3), results));
}
