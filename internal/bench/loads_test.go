package bench

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

const pallets = `Number_of_Customers 1
Number_of_Vehicles 2
VEHICLE
Mass_Capacity 9000
CargoSpace_Length 600
CargoSpace_Width 240
CargoSpace_Height 200
Wheelbase 400
Max_Mass_FrontAxle 3000
Max_Mass_RearAxle 7000
Distance_FrontAxle_CargoSpace -50
CUSTOMERS
0 0 0
1 3 4
ITEMS
Bt1 80 120 150 500
DEMANDS PER CUSTOMER
1 Bt1 3
`

func TestPalletFilesGiveAxlesAndWeights(t *testing.T) {
	p, err := readPallets(pallets)
	wantAxles := model.Axles{Front: model.Axle{FromFront: 50, Max: 3000}, Rear: model.Axle{FromFront: 450, Max: 7000}}
	wantItem := model.Item{Name: "Bt1", Count: 3, Length: 80, Width: 120, Height: 150, Weight: 500}
	if err != nil || *p.Vehicles[0].Axles != wantAxles || p.Customers[0].Items[0] != wantItem {
		t.Errorf("got %+v, %v", p, err)
	}
	_, err = readPallets(strings.Replace(pallets, "1 Bt1 3", "1 Bt2 3", 1))
	if err == nil || !strings.Contains(err.Error(), `ITEMS: field 2 of the line "Bt2"`) {
		t.Errorf("got %v", err)
	}
}

func FuzzReadPallets(f *testing.F) {
	f.Add(pallets)
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := readPallets(text); err == nil && len(p.Customers) == 0 {
			t.Error("a problem with no customers was accepted")
		}
	})
}
