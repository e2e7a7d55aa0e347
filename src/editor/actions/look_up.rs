//! The search in the reference and the rules.

use crate::editor::input::Action;
use crate::editor::layers::{Menu, Next, pick, read};
use crate::editor::state::{Context, Workspace};
use crate::editor::widgets::page::Page;
use crate::editor::widgets::reference::{Article, search};
use crate::editor::widgets::{Item, Picker};
use crate::format::Dialect;

/// A longer list is narrowed by typing.
const MOST_SHOWN: usize = 80;

pub fn open(dialect: Dialect, context: &Context) -> Next {
    let (menu, mut picker) = (LookUp { dialect }, Picker::search(Action::LookUp.short(), ""));
    menu.follow("", &mut picker, context);
    pick(picker, menu)
}

struct LookUp {
    dialect: Dialect,
}

impl Menu for LookUp {
    type Value = Article;

    fn choose(&self, article: Article, Workspace { context, .. }: &mut Workspace) -> Next {
        read(Page::new(Action::LookUp.short(), article.page(self.dialect, context.lang())))
    }

    fn follow(&self, query: &str, picker: &mut Picker<Article>, context: &Context) {
        let mut items = Vec::new();
        for article in search(query, context.checker().rules(), self.dialect).into_iter().take(MOST_SHOWN) {
            let key = if let Article::Rule(_) = article { String::new() } else { article.key(self.dialect) };
            let item = Item {
                note: context.words(&article.kind()),
                details: article.page(self.dialect, context.lang()),
                ..Item::new(key, context.words(article.title()))
            };
            items.push((item, article));
        }
        picker.refill(items, "");
    }
}
