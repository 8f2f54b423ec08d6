package xer

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/internal/csvtext"
)

// set changes a row, given fields and their values in turn. The table gains the fields that it lacks.
func (r *row) set(pairs ...string) {
	t, cells := r.table, strings.SplitN(r.cells, "\t", maxFields+1)
	cells = cells[:min(len(cells), len(t.fields))]
	for pair := range slices.Chunk(pairs, 2) {
		if !r.has(pair[0]) {
			t.columns[pair[0]], t.fields = len(t.fields), append(t.fields, pair[0])
		}
		cells = append(cells, make([]string, len(t.fields)-len(cells))...)
		cells[t.columns[pair[0]]] = strings.ReplaceAll(csvtext.Printable(pair[1]), `"`, `""`)
	}
	r.cells, t.changed = strings.Join(cells, "\t"), true
}

// add appends a row to a table, which may be new. It returns the id that the row gets in the key field.
func (f *file) add(name, key string, pairs ...string) string {
	t := f.tables[name]
	if t == nil {
		t = &table{name: name, start: f.end, end: f.end, columns: map[string]int{}}
		f.tables[name] = t
	}
	if t.lastID == 0 {
		for _, r := range t.rows {
			id, _ := strconv.Atoi(r.get(key))
			t.lastID = max(t.lastID, id)
		}
	}
	t.lastID++
	r := row{table: t}
	r.set(append([]string{key, strconv.Itoa(t.lastID)}, pairs...)...)
	t.rows = append(t.rows, r)
	return strconv.Itoa(t.lastID)
}

// write copies the text, but for the exporter in its header and the tables that were changed.
func (f *file) write(w io.Writer) error {
	var changed []*table
	for _, name := range usedTables {
		if t := f.tables[name]; t != nil && t.changed {
			changed = append(changed, t)
		}
	}
	slices.SortStableFunc(changed, func(a, b *table) int { return cmp.Compare(a.start, b.start) })
	header, copied := f.markedHeader()
	out, lineEnd := bufio.NewWriter(w), "\n"
	if strings.HasSuffix(f.text[:f.end], "\r\n") {
		lineEnd = "\r\n"
	}
	put := func(parts ...string) {
		for _, part := range parts {
			_, _ = out.WriteString(part) // the buffer keeps the error
		}
	}
	put(header)
	for _, t := range changed {
		put(f.text[copied:t.start], "%T\t", t.name, lineEnd, "%F\t", strings.Join(t.fields, "\t"), lineEnd)
		for _, r := range t.rows {
			put("%R\t", r.cells, strings.Repeat("\t", max(0, len(t.fields)-1-strings.Count(r.cells, "\t"))), lineEnd)
		}
		copied = t.end
	}
	put(f.text[copied:])
	return out.Flush()
}

// markedHeader returns what replaces the text up to the end of the header's line, and the offset of that end.
func (f *file) markedHeader() (header string, end int) {
	start := max(0, strings.Index(f.text, mark))
	end = start + max(0, strings.IndexAny(f.text[start:], "\r\n"))
	fields := strings.Split(f.text[start:end], "\t")
	const at = 1 + exporterAt // the fields count from after the opening word
	fields = append(fields, make([]string, max(0, at+1-len(fields)))...)
	fields[at] = parsed.Mark()
	return f.text[:start] + strings.Join(fields, "\t"), end
}
