//! MARCXML, by itself or inside a reply of OAI-PMH or SRU.

use crate::format::input::cut_xml::XmlCutter;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing};
use crate::format::syntax::raw::{LEADER, NEW_LEADER, is_marc_tag};
use crate::format::syntax::{Losses, RawField, xml_read, xml_write};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "marcxml",
    aliases: &["xml", "marc21xml"],
    title: "MARCXML",
    extension: "xml",
    structure: Structure::Marc,
    carrier: Carrier::Xml { namespace: "http://www.loc.gov/MARC21/slim" },
    frame: Frame {
        head: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"http://www.loc.gov/MARC21/slim\">\n",
        separator: "",
        tail: "</collection>\n",
        gap: "\n",
    },
    recognise,
    cutter: XmlCutter::boxed,
    read: |text| xml_read::read(text, |field| is_marc_tag(&field.tag)),
    write,
    number: None,
    splicing: Some(Splicing { rank: Some(rank), ..Splicing::XML }),
};

fn recognise(sample: &Sample) -> Evidence {
    let has = |sign: &str| sample.text.contains(sign);
    let is_marc = if sample.first_xml_tag().is_some() || has("MARC21/slim") {
        true
    } else if (has("recordData>") || has("metadata>")) && !has("diagnostic") {
        // Records in another schema must not pass for an empty reply.
        false
    } else {
        ["leader>", "controlfield", "<collection", "OAI-PMH", "searchRetrieveResponse"].into_iter().any(has)
    };
    Evidence::Likely.only_if(sample.is_markup() && is_marc)
}

/// The schema wants the leader, then the control fields, then the data fields.
fn rank(field: &RawField) -> u8 {
    u8::from(field.tag != LEADER) + u8::from(field.control.is_none())
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    let leader = RawField::control(LEADER, NEW_LEADER);
    let mut ordered: Vec<&RawField> = fields.iter().collect();
    if !fields.iter().any(|field| field.tag == LEADER) {
        ordered.push(&leader);
    }
    ordered.sort_by_key(|field| rank(field));
    xml_write::write_record("<record type=\"Authority\">", ordered, out, losses);
    Ok(())
}
