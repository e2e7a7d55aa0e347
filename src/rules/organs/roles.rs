//! Whether a name in a heading stands for the parent or for the organ.

use crate::name::{Body, forces, words};

pub(super) fn is_parent(name: &str, body: &Body) -> bool {
    body.superiors.iter().any(|parent| parent.name.own.name == name)
}

pub(super) fn is_organ_or_force(name: &str) -> bool {
    words::is_organ(name) || forces::is_force(name)
}
