package orders

import (
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

func resolveText(t *testing.T, text string) layout {
	t.Helper()
	found, err := findTable(table.File{Text: text}, truck.Headings)
	if err != nil {
		t.Fatal(err)
	}
	resolved, err := resolve(found, truck)
	if err != nil {
		t.Fatalf("%v, in:\n%s", err, text)
	}
	return resolved
}

// In each example a rule gives the first column of a table its field.
func TestEachRuleByAnExample(t *testing.T) {
	for _, c := range []struct {
		rule, text string
		want       field.Field
	}{
		{
			rule: "a fleet's rules are read where they could bind",
			text: "release;customer;x;y\n09:00;Ash;1;2\n",
			want: field.Release,
		},
		{
			rule: "stacks and heights are read where they could bind",
			text: "height;stack;customer;x;y\n1;2;Ash;1;2\n",
			want: field.Height,
		},
		{rule: "a column yields to a surer one", text: "GPS;customer;lat;lon\n1.5 2.5;Ash;1;2\n", want: field.Unknown},
		{
			rule: "a column yields to a more exact one",
			text: "weight;unit weight;customer;x;y\n9;3;Ash;1;2\n",
			want: field.Unknown,
		},
		{rule: "a column of units goes by its cells", text: "Unit;customer;weight\nkg;Ash;3\n", want: field.WeightUnit},
		{rule: "a priority is on our scale", text: "Prio;customer;weight\nA;Ash;3\n", want: field.Unknown},
		{rule: "a depth stands in for a missing side", text: "depth;width;customer\n1;2;Ash\n", want: field.Length},
		{
			rule: "the pieces are the goods or their pallets",
			text: "Cartons;Euro pallets;customer;total weight\n40;2;Ash;600\n",
			want: field.Unknown,
		},
		{
			rule: "a name is better than a code",
			text: "Customer;Ship-to Name;Gross Weight\nC-17;Ash;3\n",
			want: field.Number,
		},
		{rule: "a recipient is better than a bare name", text: "Name;Ship-to;x;y\n#1041;Ash;1;2\n", want: field.Order},
		{
			rule: "branches are better than their payer",
			text: "Ship-to Name;customer;x;y\nNorth;Chain;1;2\nSouth;Chain;3;4\n",
			want: field.Customer,
		},
		{
			rule: "a person is better than a contact",
			text: "Contact;First name;Last name\nBo;Ann;Ash\n",
			want: field.Unknown,
		},
		{
			rule: "a second customer column is the number",
			text: "Customer No;customer;x;y\n17;Ash;1;2\n",
			want: field.Number,
		},
		{rule: "something names the stops", text: "Order No;x;y\nA-17;1;2\n", want: field.Customer},
		{rule: "times that are no clocks are minutes", text: "open;customer\n480;Ash\n", want: field.Open},
	} {
		first := resolveText(t, c.text).Columns()[0]
		if first.Field() != c.want || first.DecidedBy() != c.rule {
			t.Errorf("%s is read as %q by the rule %q, and not by %q",
				first.Title, first.Field(), first.DecidedBy(), c.rule)
		}
	}
}
