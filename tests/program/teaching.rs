//! The reference, and what a trainer does on the command line.

use crate::home::Home;

#[test]
fn a_code_is_explained_in_the_reader_s_dialect() {
    let home = Home::new();
    home.write("own/settings.toml", "dialect = \"aleph\"");
    let page = home.out(&["explain", "kio"], "");
    assert!(page.contains("kiz") && page.contains("093 "), "{page}");
}

#[test]
fn a_class_is_summed_up_by_trainee_and_topic() {
    let home = Home::new();
    home.write("anna.json", r#"{"version":1,"solved":{"01-council-code":1},"misses":{"organ-entity-code":2}}"#);
    home.out(&["train", "--hand-in", "=ben.json"], "");
    let table = home.out(&["train", "--summary", "--format", "csv", "anna.json", "=ben.json"], "");
    assert!(table.contains("anna,Organs and offices,1,8,0,0,0,organ-entity-code (2)\r\n"), "{table}");
    assert!(table.contains("'=ben,Total,0,53,"), "{table}");
}
