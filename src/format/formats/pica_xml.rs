//! PICA XML.

use crate::format::input::cut_xml::XmlCutter;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing};
use crate::format::syntax::raw::is_pica_plus_tag;
use crate::format::syntax::{Losses, RawField, xml_read, xml_write};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "pica-xml",
    aliases: &[],
    title: "PICA XML",
    extension: "ppxml",
    structure: Structure::PicaPlus,
    carrier: Carrier::Xml { namespace: "info:srw/schema/5/picaXML-v1.0" },
    frame: Frame {
        head: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"info:srw/schema/5/picaXML-v1.0\">\n",
        separator: "",
        tail: "</collection>\n",
        gap: "\n",
    },
    recognise,
    cutter: XmlCutter::boxed,
    read: |text| xml_read::read(text, |field| is_pica_plus_tag(&field.tag) && field.control.is_none()),
    write,
    number: None,
    splicing: Some(Splicing::XML),
};

fn recognise(sample: &Sample) -> Evidence {
    let is_pica = match sample.first_xml_tag() {
        Some(tag) => is_pica_plus_tag(tag),
        None => sample.text.contains("picaXML"),
    };
    Evidence::Certain.only_if(sample.is_markup() && is_pica)
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    xml_write::write_record("<record>", fields, out, losses);
    Ok(())
}
