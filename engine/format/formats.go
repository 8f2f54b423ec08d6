package format

import (
	"io"

	"github.com/pcamp-solver/pcamp/engine/format/internal/network"
	"github.com/pcamp-solver/pcamp/engine/format/internal/parsed"
	"github.com/pcamp-solver/pcamp/engine/format/internal/patterson"
	"github.com/pcamp-solver/pcamp/engine/format/internal/pjson"
	"github.com/pcamp-solver/pcamp/engine/format/internal/psplib"
	"github.com/pcamp-solver/pcamp/engine/format/internal/sch"
	"github.com/pcamp-solver/pcamp/engine/format/internal/tasklist"
	"github.com/pcamp-solver/pcamp/engine/model"
)

// codecs lists the formats. Content is offered to them in this order.
var codecs = []codec{
	{
		extensions: []string{".json"},
		recognise:  pjson.Recognise,
		read:       func(in *input) (*parsed.Project, error) { return pjson.ReadProject(in.data) },
		write:      pjson.WriteProject,
		readPlan:   func(in *input, p *model.Project) (*parsed.Result, error) { return pjson.ReadPlan(in.data, p) },
		writeResult: func(w io.Writer, d *Document, r *model.Result) error {
			return pjson.WriteResult(w, d.Project, r, pjson.Origin{Notes: d.Notes, Warnings: d.Warnings, CashSeed: d.cashSeed})
		},
		scheduleOptional: true,
	},
	{
		extensions: []string{".sm"},
		recognise:  psplib.Recognise,
		read:       func(in *input) (*parsed.Project, error) { return psplib.Read(in.data) },
		write:      psplib.Write,
	},
	{
		extensions: []string{".sch"},
		recognise:  sch.Recognise,
		read:       func(in *input) (*parsed.Project, error) { return sch.Read(in.data) },
		write:      sch.Write,
	},
	{
		extensions: []string{".rcp"},
		recognise:  network.BeginsWithCounts,
		read:       func(in *input) (*parsed.Project, error) { return patterson.Read(in.data) },
		write:      patterson.Write,
	},
	sheetCodec(".csv", ',', tasklist.Recognise),
	sheetCodec(".tsv", '\t', nil),
	sheetCodec(".xlsx", 0, isOfficeFile),
	{extensions: []string{".xml"}, raw: true, recognise: isXML, read: readProjectXML, readPlan: readPlanXML, writeResult: writePlanXML},
	{extensions: []string{".xer"}, raw: true, recognise: isXER, read: readXER, readPlan: readPlanXER, writeResult: writePlanXER},
}
