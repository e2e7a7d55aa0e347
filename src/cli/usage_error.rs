//! What is wrong with the arguments, in German. clap says it only in English.

use std::error::Error;

use clap::error::{ContextKind, ContextValue, ErrorKind};

/// `None` for help and version, which clap hands over as errors too.
pub fn in_german(error: &clap::Error) -> Option<String> {
    let part = |kind: ContextKind| error.get(kind).map(ContextValue::to_string).unwrap_or_default();
    let (option, value) = (part(ContextKind::InvalidArg), part(ContextKind::InvalidValue));
    let mut message = match error.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            return None;
        }
        ErrorKind::UnknownArgument => format!("„{option}“ ist hier nicht vorgesehen."),
        ErrorKind::InvalidSubcommand => format!("Den Befehl „{}“ gibt es nicht.", part(ContextKind::InvalidSubcommand)),
        ErrorKind::InvalidValue if value.is_empty() => format!("Zu „{option}“ fehlt der Wert."),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            format!("„{value}“ ist kein gültiger Wert für „{option}“.")
        }
        ErrorKind::TooManyValues => format!("„{option}“ nimmt den Wert „{value}“ nicht an."),
        ErrorKind::MissingRequiredArgument => format!("Die Angabe „{option}“ fehlt."),
        ErrorKind::MissingSubcommand => "Der Befehl fehlt.".to_owned(),
        ErrorKind::ArgumentConflict if part(ContextKind::PriorArg) == option => {
            format!("„{option}“ darf nur einmal stehen.")
        }
        ErrorKind::ArgumentConflict => {
            format!("„{option}“ und „{}“ schließen einander aus.", part(ContextKind::PriorArg))
        }
        ErrorKind::InvalidUtf8 => "Ein Argument ist kein gültiges Unicode.".to_owned(),
        _ => "Die Argumente passen nicht zum Befehl.".to_owned(),
    };
    // Our own parsers fail with the values that they take; clap's for numbers with English sentences.
    if let Some(cause) = error.source().map(ToString::to_string) {
        if let Some((_, range)) = cause.split_once(" is not in ") {
            message += &format!(" Möglich ist {}.", range.replace("..=", " bis "));
        } else if error.source().is_some_and(|cause| cause.is::<std::num::ParseIntError>()) {
            message += " Erwartet wird eine ganze Zahl.";
        } else {
            message += &format!(" Erwartet wird: {cause}.");
        }
    }
    let suggestions =
        [ContextKind::SuggestedArg, ContextKind::SuggestedValue, ContextKind::SuggestedSubcommand].map(part);
    if let Some(meant) = suggestions.iter().find(|meant| !meant.is_empty()) {
        message += &format!(" Meinten Sie „{meant}“?");
    }
    let valid = part(ContextKind::ValidValue);
    if !valid.is_empty() {
        message += &format!(" Möglich sind: {valid}.");
    }
    Some(message + " Mehr dazu mit --help.")
}
