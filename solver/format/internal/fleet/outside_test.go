package fleet

import (
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

func TestAMappedOutsideIsReadInMetresAndTonnes(t *testing.T) {
	readMapped := func(row string) ([]Type, error) {
		text := "type,capacity,GVW,Magas,Szeles (cm)\n" + row
		file, err := table.Open([]byte(text), table.MaxBytes, table.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var options Options
		options.Headings.Columns = map[string]string{
			"outside.tonnes": "GVW", "outside.height (ft)": "Magas", "outside.width": "Szeles (cm)",
		}
		return Read(file, options)
	}
	types, err := readMapped("van,900,7500,10,250\n")
	if err != nil || types[0].Outside != (Outside{Tonnes: 7.5, Height: 3.048, Width: 2.5}) {
		t.Errorf("got %+v, %v", types, err)
	}
	_, err = readMapped("van,900,7500,10,2.5\n")
	formattest.Refused(t, err, "is no measure of a road vehicle")
}
