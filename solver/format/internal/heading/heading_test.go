package heading

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// rowOf takes cells with semicolons between them.
func rowOf(number int, text string) table.Row {
	var cells []cell.Cell
	for text := range strings.SplitSeq(text, ";") {
		cells = append(cells, cell.Plain(text))
	}
	return table.NewRow(number, cells)
}

func TestAColumnIsProposedByItsTitleAndItsCells(t *testing.T) {
	for _, c := range []struct {
		title, text, unit string
		field             field.Field
		standard          bool
	}{
		{title: "Width (cm)", text: "80", field: field.Width, unit: "cm", standard: true},
		{title: "Artikelbreite in cm", text: "80", field: field.Width, unit: "cm"},
		{title: "Weight (total)", text: "80", field: field.RowWeight, standard: true},
		{title: "Lines/Product/Gross weight", text: "80", field: field.PieceWeight},
		{title: "No. of pallets", text: "2", field: field.Pallets},
		{title: "Pallet no.", text: "2", field: field.Unknown},
		{title: "Service", text: "10", field: field.Service, standard: true},
		{title: "Service", text: "Next day", field: field.Unknown},
	} {
		p := ProposeOrders(rowOf(1, c.title), []table.Row{rowOf(2, c.text)}, Options{})[0]
		if p.Field != c.field || p.Unit != c.unit || p.Evidence.Standard != c.standard {
			t.Errorf("%s with %s is proposed as %+v", c.title, c.text, p)
		}
	}
}

func TestOneHeadingMeansWhatTheKindOfTableMakesOfIt(t *testing.T) {
	head := rowOf(1, "Name")
	if got := ProposeOrders(head, nil, Options{})[0].Field; got != field.Customer {
		t.Errorf("among orders it is %s", got)
	}
	if got := ProposeFleet(head, Options{})[0].Field; got != field.VehicleName {
		t.Errorf("in a fleet it is %s", got)
	}
	if got := ProposeBySpelling(rowOf(1, "Ship-to Name"), Options{})[0].Field; got != field.Unknown {
		t.Errorf("by its spelling a longer heading is %s", got)
	}
}

func TestOptionsOutrankSpellingsAndThoseWords(t *testing.T) {
	head := rowOf(1, "Bestellmenge;qty;Darab")
	for want, options := range map[string]Options{
		"Darab":        {Columns: map[string]string{"count": "darab"}},
		"qty":          {},
		"Bestellmenge": {Ignore: []string{"QTY"}},
	} {
		if got := Glance(head, options).Column(field.Count).Title; got != want {
			t.Errorf("with %+v the count is in %s", options, got)
		}
	}
}

func TestOptionsNameOnlyWhatThereIs(t *testing.T) {
	for want, columns := range map[string]map[string]string{
		`there is no column "nothing" to read as count`: {"count": "nothing"},
		`"colour" is not the name of a column`:          {"colour": "qty"},
		"cannot be read both as count and as width":     {"count": "qty", "width": "qty"},
	} {
		options := Options{Columns: columns}
		draft := NewDraft(ProposeOrders(rowOf(1, "customer;qty"), nil, options))
		_, err := draft.Resolve(options.Rule(draft))
		formattest.Refused(t, err, want)
	}
}

func TestRulesAmendADraftInOrder(t *testing.T) {
	draft := NewDraft(ProposeOrders(rowOf(1, "width;depth"), nil, Options{}))
	depth := draft.Column(field.Depth)
	mapping, err := draft.Resolve(
		Decision("a depth is a length", func() { draft.Assign(depth, field.Length) }),
		Check("there is a length", func() error {
			if !draft.Has(field.Length) {
				return depth.Refuse("is no length")
			}
			return nil
		}),
	)
	if err != nil {
		t.Fatal(err)
	}
	got := mapping.Text(rowOf(2, "80;120"), field.Length)
	if got != "120" || depth.DecidedBy() != "a depth is a length" {
		t.Errorf("the length is %q, by the rule %q", got, depth.DecidedBy())
	}
}

func TestAResolvedMappingCannotBeChanged(t *testing.T) {
	draft := NewDraft(ProposeOrders(rowOf(1, "width"), nil, Options{}))
	mapping, _ := draft.Resolve()
	width := mapping.Column(field.Width)
	defer func() {
		if recover() == nil || width.Field() != field.Width {
			t.Errorf("the draft could still be used, and the column means %q", width.Field())
		}
	}()
	draft.Drop(width)
}

func TestTwoRowsMakeOneHeading(t *testing.T) {
	for _, c := range []struct{ upper, lower, want string }{
		{upper: "width;weight", lower: "cm;t", want: `"width (cm)", "weight (t)"`},
		{upper: "customer;Size (cm);", lower: ";width;length", want: `"customer", "width (cm)", "length (cm)"`},
		{upper: "Sender;;x", lower: "name;street;", want: `"Sender name", "Sender street", "x"`},
	} {
		joined := joinRows(rowOf(1, c.upper), rowOf(2, c.lower))
		if got := Titles(Glance(joined, Options{}).Columns()); got != c.want {
			t.Errorf("%s over %s gives %s", c.upper, c.lower, got)
		}
	}
}
