//! `completions` and `man`, both made from the commands themselves.

use std::io::Write;

use clap_mangen::Man;

use super::{App, Outcome, Status, command, output};

pub fn completions(app: &App, shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(app.settings.lang), "normsatz", &mut script);
    output::stdout().write_all(&script).map(|()| Status::Fine)
}

/// One page for all commands, so that there is one file to install.
pub fn page(app: &App) -> Outcome {
    let mut main = command(app.settings.lang);
    main.build();
    let mut page = Vec::new();
    let top = Man::new(main.clone());
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    top.render_options_section(&mut page)?;
    for command in main.get_subcommands().flat_map(|command| [command].into_iter().chain(command.get_subcommands())) {
        let own = command.clone().mut_args(|arg| arg.clone().hide(arg.is_global_set() || arg.get_id() == "help"));
        let (man, mut sections) = (Man::new(own), Vec::new());
        man.render_synopsis_section(&mut sections)?;
        man.render_description_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        writeln!(page, ".SH \"{}\"", command.get_bin_name().unwrap_or(command.get_name()).to_uppercase())?;
        for line in String::from_utf8_lossy(&sections).lines() {
            writeln!(page, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    top.render_version_section(&mut page)?;
    output::stdout().write_all(&page).map(|()| Status::Fine)
}

/// The same as `--help` behind the command that `words` name.
pub fn help(app: &App, words: &[String]) -> Outcome {
    let mut all = super::command(app.settings.lang);
    all.build();
    let mut command = &mut all;
    for word in words {
        let unknown = crate::text::unknown_word(word, command.get_subcommands().map(clap::Command::get_name));
        command = command.find_subcommand_mut(word).ok_or(unknown)?;
    }
    super::output::print(&command.render_help().to_string())
}
