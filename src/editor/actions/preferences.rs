//! Choosing theme, keymap, language and dialect. A choice is written to the settings file.

use std::rc::Rc;

use crate::editor::picker::{Item, Picker};
use crate::editor::{Action, Editor};
use crate::format::Dialect;
use crate::settings::Settings;
use crate::store::{atomic, versioned};

impl Editor {
    pub(super) fn store_setting(&mut self, key: &str, value: &str) {
        let settings = &self.context.settings;
        let path = settings.folders.settings_file();
        let text = versioned::create_folder_of(&path).and_then(|()| settings.text_with(key, value));
        if let Err(problem) = text.and_then(|text| atomic::write(&path, |out| out.write_all(text.as_bytes()))) {
            self.warn(problem);
        }
    }

    /// With `previews`, the setting follows the selection and goes back on Esc.
    fn choose_setting(
        &mut self,
        action: Action,
        names: &[String],
        previews: bool,
        setting: fn(&mut Settings) -> &mut String,
    ) {
        let before = setting(&mut self.context.settings).clone();
        let setter = |name: &String| {
            let name = name.clone();
            move |editor: &mut Editor| setting(&mut editor.context.settings).clone_from(&name)
        };
        let item = |name: &String| {
            let (set, stored) = (setter(name), name.clone());
            let choose = move |editor: &mut Editor| {
                set(editor);
                editor.store_setting(action.name(), &stored);
            };
            Item { preview: previews.then(|| Rc::new(setter(name)) as _), ..Item::new("", name, choose) }
        };
        let selected = names.iter().position(|name| *name == before).unwrap_or(0);
        self.pick(Picker {
            selected,
            cancel: Some(Rc::new(setter(&before))),
            ..Picker::new(action.label(), names.iter().map(item).collect())
        });
    }

    pub(super) fn choose_theme(&mut self) {
        self.choose_setting(Action::Theme, &self.surface.themes.clone(), true, |settings| &mut settings.theme);
    }

    pub(super) fn choose_keymap(&mut self) {
        self.choose_setting(Action::Keymap, &self.surface.keymaps.clone(), false, |settings| &mut settings.keymap);
    }

    pub(super) fn switch_language(&mut self) {
        self.context.settings.lang = self.lang().other();
        self.store_setting("language", self.lang().code());
    }

    pub(super) fn choose_dialect(&mut self) {
        let item = |dialect: Dialect| {
            Item::new("", dialect.title(), move |editor| {
                editor.context.settings.dialect = dialect;
                editor.store_setting("dialect", dialect.format().name());
                if editor.document.is_pristine() {
                    editor.open_untitled(dialect.format(), None, &[]);
                }
            })
        };
        self.pick(Picker::new(Action::ChooseDialect.label(), Dialect::ALL.map(item).into()));
    }
}
