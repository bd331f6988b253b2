package format

import (
	"errors"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

// soundOrRefused holds for any input: a refusal is an *Error, which callers
// take for a fault in the file.
func soundOrRefused(t *testing.T, err error, sound func() bool) {
	t.Helper()
	if _, ours := errors.AsType[*Error](err); err != nil && !ours || err == nil && !sound() {
		t.Errorf("an unsound result, or the foreign error %v", err)
	}
}

const shipments = "Order No;Ship-to Name;Street;GPS;Delivery date;Time slot;" +
	`Pallets;Pallet type;Dims (LxWxH cm);LDM;Gross weight;Unit;Status
1;Ash;4 Mill Lane;53.8 -1.5;11.01.2027;8-12;1;EUR;;;300;kg;open
1;;;;;;1;;120x80x100;;0,2;t;
2;Ash;9 Low Rd;53.9 -1.5;11.01.2027;after 2pm;;;;2,4;500;kg;
Total;;;;;;2;;;;;;
`

func FuzzReadInstance(f *testing.F) {
	others := []string{
		formattest.RuledOrders, formattest.GermanOrders, shipments, formattest.Explicit("LOWER_ROW", "1\n2 3"),
		formattest.Zipped(formattest.TwoL), string(formattest.Workbook(f)),
	}
	for _, seed := range slices.Concat(cleanProblems, others) {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		in, err := ReadInstance(data, Options{SizeUnit: "m", WeightUnit: "kg"})
		soundOrRefused(t, err, func() bool {
			return len(in.Customers) > 0 && len(in.Customers) <= model.MaxCustomers && formattest.Spell(t, in) != ""
		})
	})
}

func FuzzReadFleet(f *testing.F) {
	f.Add([]byte(formattest.OwnFleet))
	f.Add([]byte(formattest.GermanFleet))
	f.Add([]byte("Reg;Size (LxWxH);GVW;Kerb;Shift;Cost/mile;Status;Lift\n;m;t;t\nA 1;4x2x2;3,5;2;7-15;55p;Active;y\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		vehicles, err := ReadFleet(data, Options{SizeUnit: "m", WeightUnit: "kg"})
		soundOrRefused(t, err, func() bool {
			return len(vehicles) > 0 && formattest.Spell(t, &model.Instance{Vehicles: vehicles}) != ""
		})
	})
}

func FuzzReadHistory(f *testing.F) {
	for _, seed := range formattest.Histories {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		days, err := ReadHistory(data, customers, Options{})
		soundOrRefused(t, err, func() bool {
			hasTooMany := func(day model.Day) bool { return len(day.Present) > len(customers) }
			return len(days) > 0 && !slices.ContainsFunc(days, hasTooMany)
		})
	})
}

func FuzzReadMatrix(f *testing.F) {
	for _, seed := range formattest.Matrices {
		f.Add([]byte(seed))
	}
	const sources = `[{"location":[0,1]},{},{"location":[0,0],"distance":4}]`
	f.Add([]byte(`{"distances":[[0,-1,2],[3,0,4],[5,6,0]],"sources":` + sources + `}`))
	places := []model.Location{{Geo: &model.Geo{}}, {}, {Geo: &model.Geo{Lat: 1}}}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := ReadMatrix(data, Distances, customers, Options{Places: places})
		soundOrRefused(t, err, func() bool {
			isUnsound := func(row []float64) bool { return len(row) != 3 || slices.Min(row) < 0 }
			return len(m.Values) == 3 && !slices.ContainsFunc(m.Values, isUnsound)
		})
	})
}
