//! Reads each answer of `tests/cases/answers.tsv`.

use super::*;
use crate::guide::Templates;
use crate::settings::Folders;
use crate::text::rows;

#[test]
fn answers_are_understood_as_people_give_them() {
    let home = tempfile::tempdir().unwrap();
    let templates = Templates::load(&Folders::within(home.path()), &mut Vec::new());
    let earlier = Values::from([("name".into(), "Karin Wallrode".into()), ("state".into(), "Großbritannien".into())]);
    let mut misread = Vec::new();
    for [name, key, typed, wanted] in rows(include_str!("../../../tests/cases/answers.tsv")) {
        let template = templates.get(name).unwrap();
        let question = template.questions.iter().find(|question| question.key == key).unwrap();
        let read = match read(question, typed, &earlier) {
            Ok(answer) if answer.doubt.is_some() => format!("?{}", answer.value),
            Ok(answer) => answer.roughly.unwrap_or(answer.value),
            Err(_) => "!".to_owned(),
        };
        if read != wanted {
            misread.push(format!("{key}: {typed} -> {read}"));
        }
    }
    assert!(misread.is_empty(), "{misread:#?}");
}
