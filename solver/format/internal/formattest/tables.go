package formattest

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

// CleanOrders is a table of orders under our own headings.
const CleanOrders = `customer,x,y,probability,open,close,service,item,width,length,count,weight
Bäckerei Süd,1.5,2,0.8,08:00,13:30,10,pallet,0.8,1.2,2,600.5
shop,3,4,1,,,,,,,,40
Bäckerei Süd,1.5,2,0.8,08:00,13:30,10,cage,0.7,0.8,1,1200
`

// GermanOrders is [CleanOrders] as a German spreadsheet has it.
const GermanOrders = `Aufträge KW 3;;;;;;;;;;

Gewicht (kg);KUNDE;X;Y;Wahrscheinlichkeit;Zeitfenster;Standzeit;Artikel;Breite [m];Länge [m];Anzahl
600,5;Bäckerei Süd;1,5;2;80 %;8.00 - 13.30 Uhr;10 Min.;pallet;0,8;1,2;2
;;;;;;;;;;
40;shop;3;4;100%;;;;;;
1.200;Bäckerei Süd;;;;;;cage;0,7;0,8;
`

// RuledOrders has columns for the rules of a fleet.
const RuledOrders = `customer,x,y,weight,totalVolume,skills,vehicles,release,windows
Ash,1,2,30,1.5,lift,van+truck,09:00,08:00-10:00; 14:00-16:00
Ash,1,2,10,0.5,crane,van,10:00,
`

// Workbook is [CleanOrders] as XLSX, with number formats and a merged cell.
func Workbook(t testing.TB) []byte {
	book := excelize.NewFile()
	clock, _ := book.NewStyle(&excelize.Style{NumFmt: 20})
	percent, _ := book.NewStyle(&excelize.Style{NumFmt: 9})
	whole, _ := book.NewStyle(&excelize.Style{NumFmt: 1})
	for at, cells := range map[string][]any{
		"A1": {"Orders"},
		"A3": {
			"Customer", "X", "Y", "Probability", "Open", "Close", "Service", "Item", "Width", "Length", "Qty", "Weight",
		},
		"A4": {"Bäckerei Süd", 1.5, 2, 0.8, 8.0 / 24, 13.5 / 24, 10, "pallet", 0.8, 1.2, 2, 600.5},
		"A5": {nil, nil, nil, nil, nil, nil, nil, "cage", "0,7", 0.8, 1, 1200},
		"A7": {"shop", 3, 4, 1, nil, nil, nil, nil, nil, nil, nil, 40},
	} {
		_ = book.SetSheetRow("Sheet1", at, &cells)
	}
	_ = book.MergeCell("Sheet1", "A4", "A5")
	_ = book.SetCellStyle("Sheet1", "E4", "F4", clock)
	_ = book.SetCellStyle("Sheet1", "D4", "D7", percent)
	_ = book.SetCellStyle("Sheet1", "L4", "L7", whole)
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// OwnFleet and GermanFleet are tables of vehicles.
const (
	OwnFleet = "name,count,capacity,width,length,volume,fixedCost,distanceCost,hourCost,maxShift,maxStops," +
		`skills,depot,end,open,close,breakAfter,breakDuration,reload,maxTrips
van,3,1200,2,4.2,14,80,0.6,25,9h,20,lift+crane,york,open,07:00,17:00,4h30m,45m,30m,2
hired,unlimited,900,1.8,3,,200,,,,,,,,,,,,,
`
	GermanFleet = `Fuhrpark Nord
Kennzeichen;Fahrzeugtyp;Nutzlast (t);Breite (cm);Länge (cm);Fahrer
HH-A 1;Koffer;2,5;245;610;x
HH-A 2;Koffer;2,5;245;610;y
HH-A 3;Koffer;3;245;610;z
`
)

// Histories are spellings of one history of the customers a and b.
var Histories = []string{
	"day,customer\nMon,a\nTue,b\nMon,b\nMon,a\nWed,\n",
	`day,date,customer,quantity
Mon,2027-01-04 08:00,a,1
Mon,2027-01-04T09:15:00,b,2
Mon,2027-01-11,b,1
Mon,2027-01-18,a,0
`,
	"day,a,b\nMon,1,1\nTue,0,1\nMon,0,0\n",
	"Datum;a;b\n11.01.2027;x;1\n12.01.2027;;ja\n13.01.2027;0;0\n",
}

// Matrices are spellings of one matrix for the customers a and b.
var Matrices = map[string]string{
	"bare":        "0,1.5,2\n3,0,x\n5,6,0\n",
	"German":      "0;1,5;2\n3;0;x\n5;6;0\n",
	"many commas": "0,0;1,5;2,0\n3,0;0,0;x\n5,0;6,0;0,0\n",
	"capitals":    "DEPOT,A,B\n0,1.5,2\n3,0,-\n5,6,0\n",
	"named":       ",b,depot,a\na,closed,3,\nb,,5,6\ndepot,2,,1.5\n",
	"a heading":   "depot,a,b\n0,1.5,2\n3,0,-\n5,6,0\n",
	"OSRM":        `{"code":"Ok","distances":[[0,1500,2000],[3000,0,null],[5000,6000,0]],"sources":[]}`,
}
