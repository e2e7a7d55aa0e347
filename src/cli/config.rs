//! `config`: the settings in force, as a file that could be saved, and where things are kept.

use super::{App, Outcome, Status, output};
use crate::guide::{Course, Templates};
use crate::rules::RULES;
use crate::text::text;
use crate::tui::Look;

pub fn run(app: &App, is_sound: bool) -> Outcome {
    let (settings, folders) = (&app.settings, &app.settings.folders);
    let mut problems = Vec::new();
    Look::load(settings, &mut problems);
    let checker = app.checker(&[])?;
    problems.extend(checker.faulty_examples());
    Templates::load(folders, &mut problems);
    let course = Course::load(folders, &mut problems);
    problems.extend(course.faulty_answers(folders));
    app.tell_all(&problems);
    let places = [
        (text!("Einstellungen", "settings"), folders.settings_file()),
        (
            text!(
                "Eigenes in den Ordnern rules, themes, keymaps, templates, exercises",
                "own rules, themes, keymaps, templates, exercises"
            ),
            folders.config.clone(),
        ),
        (text!("Index, Entwürfe, Lernstand", "index, drafts, progress"), folders.data.clone()),
        (text!("Zwischenspeicher", "cache"), folders.cache.clone()),
    ];
    let mut lines: Vec<String> =
        places.iter().map(|(name, path)| format!("# {}: {}", app.words(name), path.display())).collect();
    let setting = |key: &str, value: &str| format!("{key} = {}", toml::Value::from(value));
    lines.extend([
        "version = 1".to_owned(),
        setting("language", settings.lang.code()),
        setting("dialect", settings.dialect.format().name()),
        setting("catalogue", settings.catalogue.name()),
    ]);
    lines.extend([setting("keymap", &settings.keymap), setting("theme", &settings.theme)]);
    lines.push(
        settings.isil.as_ref().map_or_else(|| format!("# {}", setting("isil", "DE-…")), |isil| setting("isil", isil)),
    );
    let index = setting("index", &settings.index_file().to_string_lossy());
    lines.push(if settings.index.is_some() { index } else { format!("# {index}") });
    lines.push(format!(
        "level = {}\nmouse = {}\ncompletion = {}\noffline = {}\n\n[services]",
        settings.level, settings.mouse, settings.completion, settings.offline
    ));
    lines.extend([setting("lobid", &settings.lobid), setting("sru", &settings.sru)]);
    lines.extend([setting("dumps", &settings.dumps), setting("oai", &settings.oai), "\n[rules]".to_owned()]);
    lines.extend(settings.rule_levels.iter().map(|(id, level)| setting(id, level.name())));
    lines.extend(checker.rules()[RULES.len()..].iter().map(|own| format!("# {}: {}", own.source, own.id)));
    output::print(&(lines.join("\n") + "\n")).map(|_| Status::flawed_if(!is_sound || !problems.is_empty()))
}
