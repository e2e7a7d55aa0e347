//! Puts the texts of `help.tsv` on the commands and flags, in the user's language.

use clap::{Arg, ArgAction, Command};

use crate::text::{Lang, Text, kept_rows, text};

fn lookup(key: &str) -> Option<Text> {
    kept_rows!("help.tsv", 3).find(|[own, _, _]| *own == key).map(|[_, de, en]| Text::fixed(de, en))
}

pub fn localized(command: Command, lang: Lang) -> Command {
    let own = |text: Text| text.get(lang).to_owned();
    let name = command.get_name().to_owned();
    let usage = own(text!("Aufruf:", "Usage:"));
    let mut command = command
        .disable_help_flag(true)
        .disable_help_subcommand(true)
        .arg(Arg::new("help").short('h').long("help").action(ArgAction::Help))
        .help_template(format!("{{about-with-newline}}\n{usage} {{usage}}\n\n{{all-args}}"))
        .subcommand_help_heading(own(text!("Befehle", "Commands")));
    if let Some(about) = lookup(&name) {
        command = command.about(own(about)).long_about(None);
    }
    let with_help = |arg: Arg| {
        let help = lookup(&format!("{name}.{}", arg.get_id())).or_else(|| lookup(&format!(".{}", arg.get_id())));
        let heading = if arg.is_positional() { text!("Argumente", "Arguments") } else { text!("Optionen", "Options") };
        // clap would introduce the values and the default in English.
        let values: Vec<String> = arg.get_possible_values().iter().map(|value| value.get_name().to_owned()).collect();
        let mut help = help.map(own).unwrap_or_default();
        if name == "new" && arg.get_id() == "template" {
            help += &format!(": {}", crate::guide::built_in_templates().join(", "));
        }
        if arg.get_action().takes_values() {
            if !values.is_empty() {
                help += &format!(": {}", values.join(", "));
            }
            let default = arg.get_default_values().first().map(|value| value.to_string_lossy());
            help.extend(default.map(|value| format!(" [{}: {value}]", own(text!("Vorgabe", "default")))));
            return arg.hide_possible_values(true).hide_default_value(true).help(help).help_heading(own(heading));
        }
        arg.help(help).help_heading(own(heading))
    };
    command.mut_args(with_help).mut_subcommands(|command| localized(command, lang))
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    fn texts(command: &Command) -> Vec<String> {
        let own = command
            .get_arguments()
            .map(|arg| arg.get_help())
            .chain([command.get_about()])
            .map(|help| help.map(ToString::to_string).unwrap_or_default());
        own.chain(command.get_subcommands().flat_map(texts)).collect()
    }

    #[test]
    fn every_command_and_flag_has_help_in_both_languages() {
        let [german, english] = [Lang::De, Lang::En].map(|lang| texts(&localized(crate::cli::Cli::command(), lang)));
        for (german, english) in german.iter().zip(&english) {
            assert!(!german.is_empty() && !english.is_empty() && german != english, "{german:?} {english:?}");
        }
    }
}
