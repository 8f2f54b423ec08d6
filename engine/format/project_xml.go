package format

import (
	"bytes"
	"cmp"
	"io"
	"regexp"
	"time"
	"unicode/utf8"

	"github.com/pcamp-solver/pcamp/engine/format/internal/mspdi"
	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/plan"
	"github.com/pcamp-solver/pcamp/engine/model"
)

func isXML(data []byte) bool { return xmlOpening.Match(head(data)) }

var (
	xmlOpening       = regexp.MustCompile(`^<(\?xml|!--|Project)`)
	declaredEncoding = regexp.MustCompile(`^<\?xml[^>]*encoding *= *["']([\w.:-]+)`)
)

// decodeXML goes by the file's declaration only if its bytes are not Unicode, since editors leave it stale.
func (in *input) decodeXML() error {
	if m := declaredEncoding.FindSubmatch(in.data); m != nil && !utf8.Valid(in.data) && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		in.options.Encoding = cmp.Or(in.options.Encoding, string(m[1]))
	}
	return in.decode()
}

func readProjectXML(in *input) (*parsed.Project, error) {
	if err := in.decodeXML(); err != nil {
		return nil, err
	}
	o := in.options
	hasTerms := cmp.Or(o.CostsAt, o.Markup, o.Billing, o.PayAfter, o.Retention, o.Advance, o.OpeningCash, o.CreditLimit) != ""
	build := func(version1 bool) (*parsed.Project, error) {
		p, err := mspdi.Read(in.data, mspdi.Options{
			CashFields: o.CashFields, CountCosts: hasTerms, SkipMissingLinks: o.SkipMissingLinks, Version1: version1,
		})
		if err != nil {
			return nil, err
		}
		return o.build(p, &plan.Settings{})
	}
	file, err := build(false)
	if err != nil {
		return nil, err
	}
	file.Version1 = func() (*model.Project, error) {
		first, err := build(true)
		if err != nil {
			return nil, err
		}
		return first.Version1()
	}
	return file, nil
}

func readPlanXML(in *input, p *model.Project) (*parsed.Result, error) {
	if err := in.decodeXML(); err != nil {
		return nil, err
	}
	return mspdi.ReadPlan(in.data, p)
}

func writePlanXML(w io.Writer, d *Document, r *model.Result) error {
	return mspdi.Write(w, d.Project, d.rows(), r.Schedule, d.StatusDate, time.Now())
}
