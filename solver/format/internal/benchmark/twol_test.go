package benchmark

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

func Test2L(t *testing.T) {
	formattest.Same(t, "2L", read(t, formattest.TwoL), &model.Instance{
		Depot:    model.Depot{Location: formattest.Place(30, 40)},
		Vehicles: []model.Vehicle{{Name: "truck", Count: 1, Capacity: 90, Width: 20, Length: 40}},
		Customers: []model.Customer{
			{
				Name: "1", Location: formattest.Place(-7.5, 52), Weight: 7,
				Items: []model.Item{{Name: "1", Width: 4, Length: 31}, {Name: "2", Width: 9, Length: 5}},
			},
			{
				Name: "2", Location: formattest.Place(30, 40), Weight: 30,
				Items: []model.Item{{Name: "1", Width: 8, Length: 12}},
			},
		},
	})
	refusals(t, []example{
		{
			text: strings.TrimSuffix(formattest.TwoL, "   2   1   12   8\n"),
			want: "line 14: the file ends before the items of node 2",
		},
		{text: strings.TrimSuffix(formattest.TwoL, "   8\n"), want: "line 15: w of item 1 is missing"},
		{text: strings.Replace(formattest.TwoL, "31", "-31", 1), want: "line 14: h of item 1 is -31"},
		{text: strings.Replace(formattest.TwoL, "3 ---", "4 ---", 1), want: "line 5: announces 4 items"},
		{
			text: strings.Replace(formattest.TwoL, "2 ---", "50001 ---", 1),
			want: "line 3: the number of customers is 50001, over",
		},
	})
}
