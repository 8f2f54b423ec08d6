// Package pjson reads and writes pcamp's own JSON: projects and results.
package pjson

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/text"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// Recognise reports whether the text begins like a JSON object.
func Recognise(data []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) }

// decoder reads values of known types from a stream of tokens. It keeps its
// first error, and gives zeros from then on.
type decoder struct {
	data   []byte
	tokens *jsontext.Decoder
	err    *model.InputError
	// key is the one whose value is being read, and activity the id around it, for errors.
	key      []byte
	activity string
	// allExceptions counts those of every calendar.
	allExceptions int
}

func newDecoder(data []byte) *decoder {
	// The tokenizer would find repeated keys by keeping every one, however many.
	return &decoder{data: data, tokens: jsontext.NewDecoder(bytes.NewBuffer(data), jsontext.AllowDuplicateNames(true))}
}

func (d *decoder) offset() int { return int(d.tokens.InputOffset()) }

func (d *decoder) failf(format string, args ...any) { d.failAt(d.offset(), format, args...) }

func (d *decoder) failAt(offset int, format string, args ...any) {
	if d.err == nil {
		d.err = &model.InputError{Line: text.LineAt(d.data, offset), Activity: d.activity, Cause: fmt.Sprintf(format, args...)}
	}
}

// check records an error of the tokenizer.
func (d *decoder) check(err error) {
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case err == nil:
	case !ok || errors.Is(err, io.ErrUnexpectedEOF):
		d.failAt(len(bytes.TrimRight(d.data, " \t\n")), "the file is cut short: it ends within the JSON")
	default:
		d.failAt(int(syntax.ByteOffset), "this is not valid JSON: %v", syntax.Err)
	}
}

// finish returns the first error, after seeing that nothing follows the document.
func (d *decoder) finish() error {
	if rest := bytes.TrimSpace(d.data[d.offset():]); len(rest) > 0 {
		d.failAt(len(bytes.TrimRight(d.data, " \t\n"))-len(rest), "there is more after the end of the JSON")
	}
	if d.err != nil {
		return d.err
	}
	return nil
}

// peek returns the kind of the next token, or 0 after an error.
func (d *decoder) peek() jsontext.Kind {
	if d.err != nil {
		return 0
	}
	kind := d.tokens.PeekKind()
	if kind == 0 {
		d.token()
	}
	return kind
}

func (d *decoder) token() {
	if _, err := d.tokens.ReadToken(); err != nil {
		d.check(err)
	}
}

func (d *decoder) skip() { d.check(d.tokens.SkipValue()) }

var kindNames = map[jsontext.Kind]string{
	'n': "null", 'f': "false", 't': "true", '"': "text", '0': "a number", '{': "an object", '[': "a list",
}

// expect reports whether the next value is of the kind, and fails if not.
func (d *decoder) expect(kind jsontext.Kind, wanted string) bool {
	found := d.peek()
	if found != kind && d.err == nil {
		subject := d.subject()
		d.token()
		d.failf("%s should be %s, not %s", subject, wanted, kindNames[found])
	}
	return d.err == nil
}

func (d *decoder) subject() string {
	if d.key == nil {
		return "the file"
	}
	if kind, _ := d.tokens.StackIndex(d.tokens.StackDepth()); kind == '[' {
		return fmt.Sprintf("an element of %q", clip(d.key))
	}
	return fmt.Sprintf("%q", clip(d.key))
}

// raw returns the next value as the file spells it.
func (d *decoder) raw() []byte {
	value, err := d.tokens.ReadValue()
	if err != nil {
		d.check(err)
		return nil
	}
	end := d.offset()
	return d.data[end-len(value) : end]
}

// bytes returns the next string, which may be a part of the file.
func (d *decoder) bytes() []byte {
	if !d.expect('"', "text in quotes") {
		return nil
	}
	quoted := d.raw()
	if d.err != nil {
		return nil
	}
	if bytes.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1]
	}
	plain, err := jsontext.AppendUnquote(nil, quoted)
	d.check(err)
	return plain
}

func (d *decoder) string() string { return string(d.bytes()) }

// id reads text, or a number as text.
func (d *decoder) id() []byte {
	if d.peek() == '0' {
		return d.raw()
	}
	return d.bytes()
}

func (d *decoder) bool() bool {
	value := d.peek() == 't'
	if value || d.expect('f', "true or false") {
		d.token()
	}
	return value
}

// record reads an object that may have only the known keys, which have spaces between.
func (d *decoder) record(known string, member func(key []byte)) {
	d.fields(known, member, func() { d.unknownKey(strings.Fields(known)) })
}

// openRecord is like record, but passes over other keys.
func (d *decoder) openRecord(known string, member func(key []byte)) { d.fields(known, member, d.skip) }

func (d *decoder) fields(known string, member func(key []byte), other func()) {
	var seen uint64
	d.object(func(key []byte) {
		bit := uint64(1)
		for k := range strings.SplitSeq(known, " ") {
			if k == string(key) {
				if seen&bit != 0 {
					d.failf("the key %q is given twice", k)
				}
				if seen |= bit; !d.null() {
					member(key)
				}
				return
			}
			bit <<= 1
		}
		other()
	})
}

// null passes over a null, which stands for no value, and reports whether there was one.
func (d *decoder) null() bool {
	found := d.peek() == 'n'
	if found {
		d.token()
	}
	return found
}

// object calls member for each key, which must read the value.
func (d *decoder) object(member func(key []byte)) {
	if !d.expect('{', "an object, in { }") {
		return
	}
	outer := d.key
	for d.token(); d.peek() != '}' && d.err == nil; {
		if d.key = d.bytes(); d.err == nil {
			member(d.key)
		}
	}
	if d.key = outer; d.err == nil {
		d.token()
	}
}

// list calls element for each one, which must read it.
func (d *decoder) list(limit int, what string, element func()) {
	if !d.expect('[', "a list, in [ ]") {
		return
	}
	d.token()
	for count := 1; d.peek() != ']' && d.err == nil; count++ {
		if element(); count > limit {
			d.activity = ""
			d.failf("the %s are past the limit of %d", what, limit)
		}
	}
	if d.err == nil {
		d.token()
	}
}

// otherWords are keys that people try, with the one that pcamp has for each.
var otherWords = map[string]string{
	"predecessors": "after", "depends_on": "after", "dependencies": "after", "tasks": "activities", "jobs": "activities",
	"cost": "cash", "payment": "cash", "revenue": "cash", "resources": "demand", "start": "release",
	"deadline": "due", "due_date": "due", "max_lags": "within", "when": "at", "overdraft": "credit_limit",
}

// unknownKey fails for the current key, given the known ones.
func (d *decoder) unknownKey(keys []string) {
	key := clip(d.key)
	nearest := otherWords[strings.ToLower(key)]
	if !slices.Contains(keys, nearest) {
		nearest = parsed.Nearest(key, keys)
	}
	switch {
	case key == "objective":
		d.failf("unknown key %q: a project has none, so this may be a result", key)
	case nearest != "":
		d.failf("unknown key %q: did you mean %q?", key, nearest)
	default:
		d.failf("unknown key %q: the keys here are %s", key, strings.Join(keys, ", "))
	}
}

// require fails at an object's offset if it lacked a key.
func (d *decoder) require(present bool, offset int, what, key string) {
	if !present {
		d.failAt(offset, "%s has no %q", what, key)
	}
}

// nextOffset returns where the next value begins.
func (d *decoder) nextOffset() int {
	return len(d.data) - len(bytes.TrimLeft(d.data[d.offset():], " \t\n,:"))
}

func clip(b []byte) string { return parsed.Clip(b) }
