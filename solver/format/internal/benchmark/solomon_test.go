package benchmark

import (
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

func TestSolomon(t *testing.T) {
	want := &model.Instance{
		Depot:    model.Depot{Location: formattest.Place(40, 50), Window: &model.Window{Close: 1236 * time.Minute}},
		Vehicles: []model.Vehicle{{Name: "truck", Count: 3, Capacity: 200}},
		Customers: []model.Customer{{
			Name: "1", Location: formattest.Place(45, 68.5), Weight: 10, Service: 90 * time.Minute,
			Window: &model.Window{Open: 912 * time.Minute, Close: 967 * time.Minute},
		}},
		Travel: model.Travel{Speed: 60, Rounding: model.DownToTenth},
	}
	formattest.Same(t, "plain", read(t, formattest.Solomon), want)
	const below = "\nNUMBER     CAPACITY\n  3         200"
	beside := strings.Replace(formattest.Solomon, below, " NUMBER 3\nCAPACITY 200", 1)
	formattest.Same(t, "numbers beside their headings", read(t, beside), want)
	refusals(t, []example{
		{text: strings.TrimSuffix(formattest.Solomon, "90\n"), want: "line 11: the service time is missing"},
		{text: strings.Replace(formattest.Solomon, "967", "900", 1), want: "line 11: the window ends before it starts"},
		{
			text: strings.Replace(formattest.Solomon, "    1   ", "    0   ", 1),
			want: "line 11: customer 0 is given twice",
		},
		{text: strings.Replace(formattest.Solomon, "200", "lots", 1), want: `line 5: the capacity is "lots"`},
		{
			text: formattest.Solomon[strings.Index(formattest.Solomon, "CUSTOMER"):],
			want: "NUMBER and CAPACITY are missing",
		},
		{
			text: formattest.Solomon[:strings.Index(formattest.Solomon, "    1   ")],
			want: "line 10: the file ends before its first cus",
		},
	})
}
