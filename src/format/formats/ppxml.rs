//! PPXML, in which the DNB's services give PICA+: `<tag id="028A" occ=""><subf id="a">…`.

use crate::format::input::cut_xml::XmlCutter;
use crate::format::mapping::Structure;
use crate::format::spec::{Carrier, Evidence, Frame, Sample, Spec, Splicing, Stored};
use crate::format::syntax::loss::in_field;
use crate::format::syntax::xml_write::Layout;
use crate::format::syntax::{Losses, RawField, xml_read};
use crate::text::Fallible;

pub static SPEC: Spec = Spec {
    name: "ppxml",
    aliases: &["picaplusxml"],
    title: "PPXML",
    extension: "pp.xml",
    structure: Structure::PicaPlus,
    carrier: Carrier::Xml { namespace: "http://www.oclcpica.org/xmlns/ppxml-1.0" },
    frame: Frame {
        head: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"http://www.oclcpica.org/xmlns/ppxml-1.0\">\n",
        separator: "",
        tail: "</collection>\n",
        gap: "\n",
    },
    recognise,
    cutter: XmlCutter::boxed,
    read: xml_read::read_ppxml,
    write,
    number: None,
    splicing: Some(Splicing { field: spliced, ..Splicing::XML }),
};

fn recognise(sample: &Sample) -> Evidence {
    let has = |sign: &str| sample.text.contains(sign);
    let is_ppxml = has("subf id=") || has("xmlns/ppxml-1.0") && sample.first_xml_tag().is_none();
    Evidence::Certain.only_if(sample.is_markup() && is_ppxml)
}

fn write(fields: &[RawField], _: u64, out: &mut String, losses: &mut Losses) -> Fallible<()> {
    out.push_str("  <record><global opacflag=\"\" status=\"\">");
    for field in fields {
        out.push_str("\n    ");
        in_field(&field.tag, field.span, losses, |losses| Layout::OWN.write_ppxml_field(field, out, losses));
    }
    out.push_str("\n  </global></record>\n");
    Ok(())
}

fn spliced(stored: &Stored, field: &RawField, _: Option<&RawField>, losses: &mut Losses) -> String {
    let mut out = String::new();
    Layout::of(stored.text, stored.fields).write_ppxml_field(field, &mut out, losses);
    out
}
