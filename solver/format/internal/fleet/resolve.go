package fleet

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A layout says how each column of a table of vehicles is read.
type layout struct {
	*heading.Mapping
	// senses has one for each column.
	senses []sense
	// isStandard is set if standard spellings alone can read the table.
	isStandard bool
}

func (l *layout) wordsOf(c *heading.Column) phrase { return l.senses[c.Index].words }

// withAside lists the columns that have an aside, and something in them.
func (l *layout) withAside(asides ...aside) []*heading.Column {
	return heading.Filter(l.Columns(), func(c *heading.Column) bool {
		return c.IsFilled() && slices.Contains(asides, l.senses[c.Index].aside)
	})
}

// A resolver settles the proposals for a table into its layout.
type resolver struct {
	layout
	draft *heading.Draft
	notes fault.Notes
	// outranked has the columns that gave way to a better one for their field.
	outranked     map[*heading.Column]bool
	hasRoadServer bool
}

func resolve(t *table.Table, options Options) (*layout, error) {
	proposals, senses := propose(t.Heading, t.FirstRows(), options.Headings)
	draft := heading.NewDraft(proposals)
	r := resolver{
		layout:        layout{Mapping: draft.Mapping, senses: senses},
		draft:         draft,
		notes:         options.Notes,
		outranked:     map[*heading.Column]bool{},
		hasRoadServer: options.HasRoadServer,
	}
	_, err := draft.Resolve(
		options.Headings.RuleWith(draft, checkName),
		heading.Decision("an empty column is read only by its spelling", r.dropEmpty),
		heading.Check("a number counts vehicles or names one", r.settleNumber),
		heading.Decision("a vehicle's own weight is no capacity", r.settleWeights),
		heading.Check("no two columns mean the same", r.settleRivals),
		heading.Decision("a table in standard spellings keeps its names", r.keepStandardNames),
		heading.Decision("one column names the type, and one the vehicle", r.settleNames),
		heading.Decision("number plates are known by their cells", r.findPlates),
		heading.Decision("pallets and loading metres stand in for a floor", r.settleFloor),
		heading.Check("a column that could be a limit is read", r.checkUnread),
		heading.Decision("a road server takes the size and weight of the whole vehicle", r.findOutside),
		heading.Decision("columns that are not read are noted", r.noteUnread),
	)
	return &r.layout, err
}

func (r *resolver) dropEmpty() {
	r.draft.Drop(heading.Filter(r.Columns(), func(c *heading.Column) bool {
		return c.Field() != field.Unknown && !c.IsFilled() && !c.IsSure()
	})...)
}

func (r *resolver) giveWay(c *heading.Column) {
	r.outranked[c] = true
	r.draft.Drop(c)
}

// settleWeights reads a bare weight as a capacity only beside a volume. It works a capacity out from a gross and a kerb
// weight, if the table has no other.
func (r *resolver) settleWeights() {
	kerb := r.withAside(kerbWeight)
	for _, c := range r.Candidates(field.Capacity) {
		own := &r.senses[c.Index]
		switch {
		case !own.yields:
		case len(kerb) > 0:
			r.draft.Drop(c)
			if own.words.says(maximum | total) {
				own.aside = grossWeight
			}
		case own.words.says(maximum):
		case !r.Has(field.Volume):
			r.draft.Drop(c)
		case r.Column(field.Capacity) == c:
			r.notes.Add("column %s of the vehicles is read as what each may carry", c.Quoted())
		}
	}
	gross := r.withAside(grossWeight)
	if !r.HasFilled(field.Capacity) && len(gross) == 1 && len(kerb) == 1 {
		r.notes.Add("a vehicle's capacity is taken as %s less %s", gross[0].Quoted(), kerb[0].Quoted())
		return
	}
	for _, c := range slices.Concat(gross, kerb) {
		r.senses[c.Index].aside = noAside
	}
}

// settleRivals keeps one column for each field but the names. Another must be empty or the second best, unless the
// options choose.
func (r *resolver) settleRivals() error {
	for f := field.Unknown + 1; f < field.Limit; f++ {
		rivals := r.Candidates(f)
		if len(rivals) < 2 || f.In(field.VehicleName, field.VehicleID) {
			continue
		}
		best := rivals[0]
		if filled := heading.Find(rivals, (*heading.Column).IsFilled); filled != nil && !best.IsMapped() {
			best = filled
		}
		for _, c := range rivals {
			isWorse := r.senses[c.Index].yields && c.Rank() > best.Rank()
			switch {
			case c == best:
			case best.IsMapped() && !c.IsMapped(), isWorse, !c.IsFilled():
				r.giveWay(c)
			default:
				return refuseRivals(best, c)
			}
		}
	}
	return nil
}

func refuseRivals(earlier, later *heading.Column) error {
	if earlier.Index > later.Index {
		earlier, later = later, earlier
	}
	return later.Refuse("means the same as an earlier column, %s; keep one, or set %s or %s",
		earlier.Quoted(), later.Ignore(), earlier.Ignore())
}

// settleFloor has each side of the floor come from one column. Pallet places are the last resort.
func (r *resolver) settleFloor() {
	if c := r.Column(field.Size); c != nil && r.HasFilled(field.Width) && r.HasFilled(field.Length) {
		r.giveWay(c)
	}
	hasLength := r.HasFilled(field.Length, field.Size)
	if c := r.Column(field.LoadingMetres); c != nil && hasLength {
		r.giveWay(c)
	} else if c != nil {
		r.notes.Add("column %s of the vehicles is read as the length of the floor, which is %g m wide unless it says",
			c.Quoted(), standardWidth)
	}
	c := r.Column(field.Pallets)
	switch {
	case c == nil:
	case hasLength || r.Has(field.LoadingMetres):
		r.giveWay(c)
	case c.IsMapped() || r.wordsOf(c).says(euro):
		r.notes.Add("column %s of the vehicles is read as a floor that holds just so many pallets", c.Quoted())
	default:
		// A floor for the smaller of the usual pallets holds no more than that number of either.
		r.notes.Add("column %s of the vehicles is read as a floor that holds just so many Euro pallets, "+
			"of 0.8 × 1.2 m; for those of 1 × 1.2 m, set %s", c.Quoted(), ofFleet(c.ReadAs("industrialPallets")))
	}
}

// ofFleet has a remedy in a note apply to the table of vehicles.
func ofFleet(remedy fault.Remedy) fault.Remedy {
	remedy.Table = tableName
	return remedy
}
