//! A command that writes over its own input loses nothing, or leaves it alone.

use crate::home::Home;

#[test]
fn a_conversion_onto_its_input_is_refused_if_anything_would_be_lost() {
    let home = Home::new();
    for (content, to) in [
        ("<catalogue><entry>Ulm</entry></catalogue>\n", "marcxml"),
        ("065A $aA\n065R $9040743357$7Tgz$Vgik$Agnd$04074335-4$aLondon$4orta\n", "pica3"),
        ("151 A\n023 1\n", "aleph"),
        ("000004711 151   L $$gA\n", "aleph"),
        ("000000001 151   C $$gA\n", "aleph"),
        ("{\"note\":\"x\",\"record\":[[\"151\",\" \",\" \",\"a\",\"A\"]]}", "marc-array"),
    ] {
        home.write("f", content);
        let ran = home.run(&["convert", "f", "--to", to, "-o", "./f"], "");
        assert_eq!((ran.code, home.read("f").as_str()), (2, content), "{}", ran.err);
    }
    home.write("f", "151 A\n670 B\n");
    home.out(&["convert", "f", "--to", "aleph", "-o", "f"], "");
    assert_eq!(home.read("f"), "151 $g A\n670 $a B\n");
}

#[test]
fn what_only_the_format_has_survives_a_fix_and_a_conversion_into_itself() {
    let home = Home::new();
    for content in ["000004711 151   C $$gA  B\n", "=151  \\\\$aA  B {alpha}\n"] {
        assert_eq!(home.out(&["fix"], content), content.replace("A  B", "A B"));
    }
    assert_eq!(home.out(&["convert", "--to", "aleph-seq"], "000004711 151   L $$gA\n"), "000004711 151   L $$gA\n");
}

#[cfg(unix)]
#[test]
fn a_limit_on_the_size_of_files_is_an_error_and_leaves_the_file() {
    let home = Home::new();
    let content = "110 Klub  Probe\n\n".repeat(2000);
    home.write("f", &content);
    let mut command = std::process::Command::new("sh");
    command.args(["-c", "ulimit -f 8; exec \"$0\" fix --in-place f --lang en", crate::home::PROGRAM]);
    let ran = command.current_dir(home.path("")).envs(home.environment()).output().unwrap();
    assert_eq!(ran.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&ran.stderr).contains("f: the file would be larger than allowed"), "{ran:?}");
    assert_eq!(home.read("f"), content);
    assert_eq!(std::fs::read_dir(home.path("")).unwrap().count(), 1);
}

#[test]
fn a_dollar_is_text_where_the_florin_is_the_marker() {
    let home = Home::new();
    let content = "110 VereinƒbAbteilung\n410 Ca$h\n548 1878ƒb1896ƒ4datb\n";
    home.write("f", content);
    home.out(&["fix", "f", "--in-place"], "");
    assert_eq!(home.read("f"), content);
    assert!(home.out(&["convert", "f", "--to", "pica-json", "--strict"], "").contains("\"Ca$h\""));
}

#[test]
fn text_that_would_be_a_sign_in_the_target_is_reported() {
    let home = Home::new();
    for (value, to) in [("<<x>> y", "alma"), ("xƒay", "pica3"), ("x ‡a y", "alma")] {
        let json = format!("[[[\"065A\",null,\"a\",\"{value}\"]]]");
        let ran = home.run(&["convert", "--to", to, "--strict"], &json);
        let back = home.out(&["convert", "--to", "pica-json"], &ran.out);
        assert!(ran.code == 1 || back.contains(value), "{value}: {}", ran.out);
    }
}

#[test]
fn a_safe_fix_drops_only_a_duplicate_that_says_nothing_more() {
    let home = Home::new();
    let record = |phrases: &[&str]| {
        let relations: Vec<String> =
            phrases.iter().map(|phrase| format!("551 $$a Bonn $$4 orta $$w r $$i {phrase}\n")).collect();
        format!("110 2 $$a V\n{}", relations.concat())
    };
    assert_eq!(home.out(&["fix"], &record(&["Ort", "Sitz bis 1990", "Ort"])), record(&["Ort", "Sitz bis 1990"]));
    for twin in ["410 27 $$a W", "410 2 $$a W $$w r"] {
        let record = format!("110 2 $$a V\n410 2 $$a W\n{twin}\n");
        assert_eq!(home.out(&["fix"], &record), record);
    }
}

#[test]
fn a_report_and_a_fix_grow_with_the_input_and_not_with_its_square() {
    let home = Home::new();
    let report = |count: usize| {
        let codes: Vec<String> = (0..count).map(|number| format!("XA-{number}")).collect();
        home.out(&["check"], &format!("110 V\n043 {}\n", codes.join(";"))).len()
    };
    assert!(report(1000) < 15 * report(100));
    let parts = |part: &str| format!("110 V\n670 Q{}\n", part.repeat(1000));
    assert_eq!(home.out(&["fix", "--rule", "spacing"], &parts("$ua  b")), parts("$ua b"));
}

#[test]
fn a_wrong_option_is_echoed_without_its_control_codes() {
    let ran = Home::new().run(&["check", "--\x1b]0;TITLE\x07"], "");
    assert!(ran.code == 2 && ran.err.contains("TITLE") && !ran.err.contains(['\x1b', '\x07']), "{}", ran.err);
}

#[test]
fn each_record_may_have_its_own_marker() {
    let home = Home::new();
    let (florin, dollar) = ("110 MainzƒbRat\n670 US$5 Heft\n\n", "110 Bonn$bRat\n551 Bonn$4adue\n\n");
    for content in [dollar.repeat(2000) + florin, florin.repeat(9) + dollar] {
        let plain = home.out(&["convert", "--to", "pica-plain"], &content);
        assert!(plain.contains("$aMainz$bRat\n050E $aUS$$5 Heft") && plain.contains("$aBonn$bRat"));
    }
    assert_eq!(home.run(&["fix"], "110 Ke$haƒg\n").out, "110 Ke$haƒg\n");
}

#[test]
fn a_fix_stays_on_its_own_line_of_a_field_that_has_several() {
    let fixed = Home::new().out(&["fix"], "150 $$a Foo\n065 $$a 28p $$g\n065 $$a 9.5p $$2 sswd $$9 v:a  y\n");
    assert_eq!(fixed, "150 $$a Foo\n065 $$a 28p\n065 $$a 9.5p $$2 sswd $$9 v:a y\n");
}

#[test]
fn a_fix_takes_the_white_space_that_no_line_shows() {
    let home = Home::new();
    let tidy = "008 saz\n150 Alte Burg\n450 Burg$gAlt\n";
    for format in ["marcxml", "pica-xml", "marc-json", "mrk", "pica-plain"] {
        let right = home.out(&["convert", "--to", format], tidy);
        let line_break = if format.ends_with("xml") { "Alte\nBurg" } else { "Alte Burg\u{a0}" };
        for wrong in [" Alte Burg", "Alte Burg ", line_break] {
            let fixed = home.out(&["fix", "--rule", "spacing"], &right.replace("Alte Burg", wrong));
            assert!(!home.out(&["check", "--rule", "spacing"], &fixed).contains("spacing"), "{format}: {fixed}");
            assert_eq!(
                home.out(&["convert", "--to", "pica3"], &fixed),
                home.out(&["convert", "--to", "pica3"], &right)
            );
        }
    }
}

#[test]
fn one_fix_leaves_no_line_break_in_a_wrapped_value() {
    let home = Home::new();
    let right = home.out(&["convert", "--to", "marcxml"], "150 Die alte Burg\n");
    for wrong in ["Die\n   alte Burg", "Die&#13;\nalte Burg", "Die\n\nalte Burg", "Die\nalte  Burg"] {
        assert_eq!(home.out(&["fix", "--rule", "spacing"], &right.replace("Die alte Burg", wrong)), right);
    }
}
