//! The keys `entities`, `chunks` and `triples`.

use super::{flag_field, number_field, probability_field, push_list, push_string, string_field};
use crate::ud::triples::Fact;
use crate::{Entity, Sentence, Span, Value};

pub(super) fn write(out: &mut String, sentence: &Sentence) {
    if sentence.listed.entities {
        out.push_str(", \"entities\": ");
        push_list(out, sentence.entities(), push_entity);
    }
    if sentence.listed.chunks {
        out.push_str(", \"chunks\": ");
        push_list(out, sentence.noun_chunks(), |out, span| push_span(out, span, |_| {}));
    }
    if sentence.listed.triples {
        out.push_str(", \"triples\": ");
        push_list(out, &sentence.facts(), push_triple);
    }
}

fn push_span(out: &mut String, span: Span, push_more: impl FnOnce(&mut String)) {
    string_field(out, "{\"text\": ", &span.text());
    number_field(out, ", \"start\": ", span.start());
    number_field(out, ", \"end\": ", span.end());
    number_field(out, ", \"first\": ", *span.ids().start());
    number_field(out, ", \"last\": ", *span.ids().end());
    push_more(out);
    out.push('}');
}

fn optional_field<T>(
    out: &mut String,
    name: &str,
    value: Option<T>,
    push: impl FnOnce(&mut String, T),
) {
    out.extend([", \"", name, "\": "]);
    match value {
        Some(value) => push(out, value),
        None => out.push_str("null"),
    }
}

fn push_entity(out: &mut String, entity: Entity) {
    push_span(out, entity.span, |out| {
        string_field(out, ", \"label\": ", entity.label);
        match entity.value {
            Some(Value::Number(number)) => out.extend([", \"value\": ", &number.to_string()]),
            Some(Value::Iso8601(text)) => string_field(out, ", \"value\": ", text),
            None => {}
        }
        entity.unit.inspect(|unit| string_field(out, ", \"unit\": ", unit));
        probability_field(out, ", \"confidence\": ", entity.confidence);
    });
}

fn push_triple(out: &mut String, (triple, obliques): &Fact) {
    number_field(out, "{\"verb\": {\"id\": ", triple.verb.id());
    string_field(out, ", \"lemma\": ", triple.lemma());
    out.push('}');
    optional_field(out, "particle", triple.particle, push_string);
    for (name, span) in triple.spans() {
        optional_field(out, name, span, |out, span| push_span(out, span, |_| {}));
    }
    out.push_str(", \"obliques\": ");
    push_list(out, obliques, |out, oblique| {
        let preposition = oblique.preposition_text();
        push_span(out, oblique.span, |out| {
            optional_field(out, "preposition", preposition.as_deref(), push_string)
        });
    });
    flag_field(out, ", \"negated\": ", triple.negated);
    string_field(out, ", \"status\": ", triple.status.name());
    out.push('}');
}
