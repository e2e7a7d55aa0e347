//! What `.ci/release` tries on the Windows program. Wine garbles the screen, so only files are looked at.

use std::time::Duration;

use crate::home::Home;
use crate::terminal::Terminal;

fn wait_until(holds: impl Fn() -> bool) {
    for _ in 0..600 {
        if holds() {
            return;
        }
        std::thread::sleep(Duration::from_millis(100));
    }
    panic!("gave up");
}

#[test]
fn an_edit_is_drafted_and_saved() {
    let home = Home::new();
    home.write("Größe.txt", "110 Mainz$bStadtrat\r\n");
    let mut terminal = Terminal::start(&home, &["Größe.txt"], (80, 24));
    terminal.see("Quit").press("\x1b[F").press("ü");
    wait_until(|| std::fs::read_dir(home.path("own/data/drafts")).is_ok_and(|drafts| drafts.count() > 0));
    terminal.press("\x13");
    wait_until(|| home.read("Größe.txt") == "110 Mainz$bStadtratü\r\n");
    assert!(terminal.press("\x11").child.wait().unwrap().success());
}

#[test]
#[ignore = "needs the Windows program"]
fn wildcards_are_expanded() {
    let home = Home::new();
    home.write("in/a[1].txt", "151 Mainz");
    home.write("in/B.TXT", "151 Worms");
    assert_eq!(home.out(&["heading", "in\\*.txt"], ""), "Worms\nMainz\n");
}
