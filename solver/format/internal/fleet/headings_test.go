package fleet

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/model"
)

var metric = Options{SizeUnit: "m", WeightUnit: "kg", InKilometres: true}

// spell writes the fields of some vehicles that are set, as in "Name=van Count=1".
func spell(vehicles []model.Vehicle) string {
	var lines []string
	for _, v := range vehicles {
		var parts []string
		fields := reflect.ValueOf(v)
		for i := range fields.NumField() {
			if value := fields.Field(i); !value.IsZero() {
				parts = append(parts, fmt.Sprintf("%s=%v", fields.Type().Field(i).Name, reflect.Indirect(value)))
			}
		}
		lines = append(lines, strings.Join(parts, " "))
	}
	return strings.Join(lines, "; ")
}

// beside makes a table of one van with a capacity, and with a further column that is given as "heading=cell".
func beside(column string) string {
	title, text, _ := strings.Cut(column, "=")
	return fmt.Sprintf("type;payload;%s\nvan;900;%s\n", title, text)
}

const plainVan = "Name=van Count=1 Capacity=900"

func TestAColumnIsReadByItsWordsAndCells(t *testing.T) {
	for want, columns := range map[string][]string{
		"Volume=12": {
			"capacity_m3=12", "Capacity (m³)=12", "Capacity=12 m3", "Load space (cbm)=12", "Max. Volumen=12",
			"Laadvolume=12", "Capacidad (m3)=12", "Pojemność [m3]=12", "Lastrum m3=12", "Cubage=12", "Tilavuus=12",
			"Volume (l)=12", "Cargo Volume Limit=12",
		},
		"Height=2.1": {"Inside height (cm)=210", "Ladehöhe=2,1", "Hauteur int. (mm)=2.100", "H (m)=2.1"},
		"FixedCost=140": {
			"fixedCost=£140.00", "Cost/day=140 EUR", "Tagessatz=140,- €", "Daily hire rate (GBP)=140", "Dagtarief=140",
			"Coste fijo=140", "Koszt stały=140 zł", "Standing cost=£140 per day", "Fixed vehicle cost=CHF 140.-",
		},
		"DistanceCost=0.55": {
			"Cost per km=0,55 €/km", "km-Satz=0,55", "Kilometerpauschale=0,55", "Variable cost (ct/km)=55",
			"Coût kilométrique=0,55", "Rate (p/km)=55", "€ per km=0.55", "Running cost per km=55p", "kr/mil=5,5",
		},
		"DistanceCost=1":      {"costPerMile=1.609344"},
		"HourCost=25":         {"Hourly rate=25", "Driver cost per hour=£25/h", "Uurtarief=25", "Taux horaire (€)=25"},
		"MaxDistance=160.934": {"Range (miles)=100", "Max daily mileage=100", "range=100 mi"},
		"MaxDistance=200": {
			"max_distance_km=200", "Max km/day=200", "Battery range=200 km", "Actieradius=200",
			"Max distance (m)=200000",
		},
		"MaxStops=20": {"Max deliveries per day=20", "Max. Stopps=20", "Nb max d'arrêts=20", "Stop limit=20"},
		"MaxShift=8h0m0s": {
			"maxShift=8:00", "Max hours=8", "Shift duration (min)=480", "Hours per day=8", "Max. Einsatzdauer=8 Std.",
			"Max werktijd=8 uur", "Jornada máxima (h)=8", "Czas pracy=8 godz.", "max_route_time_sec=28800",
		},
		"Window={7h0m0s 15h0m0s}":  {"shift=07:00-15:00", "Horaires=7h-15h", "Availability=7am - 3pm"},
		"Window={7h0m0s 500h0m0s}": {"Abfahrt=7:00", "start_time=07:00", "Vanaf=7:00", "Available from (min)=420"},
		"Window={0s 13h0m0s}":      {"Finish=13:00", "End=13:00", "Back by=1pm", "Werktijd tot=13:00", "TW End=13"},
		"Window={0s 24h0m0s}":      {"close=00:00"},
		"Breaks={4h30m0s 0s}":      {"breakAfter=4:30", "Lenkzeit bis Pause=4,5", "Break after (min)=270"},
		"Breaks={0s 45m0s}":        {"breakDuration=0:45", "Lunch break (mins)=45", "Pausendauer=45"},
		"End={ true}":              {"Return to depot=No"},
		"Skills=[Tail lift]":       {"Tail lift?=yes"},
		"":                         {"Return to depot=Yes", "Range=unlimited", "Range=n/a", "Available=yes", "VOR=no"},
	} {
		for _, column := range columns {
			vehicles, err := read(beside(column), metric)
			if got := spell(vehicles); err != nil || got != strings.TrimSpace(plainVan+" "+want) {
				t.Errorf("%s: want %s, got %s, %v", column, want, got, err)
			}
		}
	}
}

func TestPlainPalletsAreEuroPallets(t *testing.T) {
	for _, column := range []string{"Pallets=6", "Pallet spaces=6", "Max pallets=6", "Pallet capacity=6 plts"} {
		var notes string
		options := metric
		options.Notes = func(note string) { notes += note }
		vehicles, err := read(beside(column), options)
		isNoted := strings.Contains(notes, "--fleet-column industrialPallets=")
		if got := spell(vehicles); err != nil || got != plainVan+" Width=2.4 Length=2.4" || !isNoted {
			t.Errorf("%s: got %s, %v, with the notes %q", column, got, err, notes)
		}
	}
}

func TestAColumnThatCanBeNoLimitIsNoted(t *testing.T) {
	for _, column := range []string{
		"Driver=Ann", "Odometer (km)=84211", "Mileage=61030", "Engine capacity (cc)=1995", "Seating capacity=3",
		"Fuel tank (l)=80", "Battery capacity (kWh)=68", "Towing capacity (kg)=2000", "Tail lift capacity (kg)=750",
		"GVW=7.5t", "Max weight (kg)=3500", "Height (external)=3.1", "Fixed cost (per month)=900", "Year=2021",
		"Purchase price=31000", "Service due=2027-03-01", "Last position time=06:14", "Max speed=90", "Colour=white",
		"Garage bay=14", "Phone=07700 900123", "Euro class=6", "Hubraum=1995", "Verbrauch l/100km=11,2", "Achsen=2",
		"Start date=2021-04-01", "Engine hours=5321", "Driving licence=C1", "Location=A1 northbound", "Weight class=N2",
		"VIN=WDB9066331S123456", "Insurance group=12", "Door width (mm)=1550", "Emission standard=Euro 6",
		"Crew size=2",
	} {
		var notes string
		options := metric
		options.Notes = func(note string) { notes += note }
		vehicles, err := read(beside(column), options)
		title, _, _ := strings.Cut(column, "=")
		if got := spell(vehicles); err != nil || got != plainVan || !strings.Contains(notes, title) {
			t.Errorf("%s: got %s, %v, with the notes %q", column, got, err, notes)
		}
	}
}

func TestAColumnThatCouldBeALimitIsRefusedUntilItIsIgnored(t *testing.T) {
	for _, column := range []string{
		"Max cages=12", "Capacity 2=40", "Max driving time=9", "Lenkzeit=9:00", "Break start=12:00",
		"Lunch=12:00-12:30", "Average speed=45", "Restrictions=no ULEZ", "Allowed zones=North", "Shift=Early",
		"Working days=Mon-Fri", "Available from=2027-02-01", "Vehicle length (m)=6.2", "Front axle load (kg)=3200",
		"Munkaidő=07:00-15:00", "Indulás=07:00", "Raktér=12 m3", "Loading time=30", "Km per day=200", "Kapacitás 2=9",
		"Max parcels=120", "Status=Pending", "Toll per km (€)=0.19",
		"Capacity unit=pallets", "GEWEI=TO", "Drops per day=20",
	} {
		title, _, _ := strings.Cut(column, "=")
		vehicles, err := read(beside(column), metric)
		if err == nil || !strings.Contains(err.Error(), title) {
			t.Errorf("%s: got %s, %v", column, spell(vehicles), err)
		}
		options := metric
		options.Headings.Ignore = []string{title}
		if vehicles, err := read(beside(column), options); err != nil || spell(vehicles) != plainVan {
			t.Errorf("%s, ignored: got %s, %v", column, spell(vehicles), err)
		}
	}
}

func TestWholeTables(t *testing.T) {
	for _, e := range []example{
		{
			text: "number,type,capacity\n101,van,20\n102,van,20\n",
			want: "Name=van Count=2 IDs=[101 102] Capacity=20",
		},
		{text: "number,type,capacity\n3,van,20\n", want: "Name=van Count=3 Capacity=20"},
		{text: "id;Nutzlast;Tag\n-;kg;\nA\u00a01;9;\n", want: "Name=truck Count=1 IDs=[A 1] Capacity=9"},
		{text: "nombre,capacidad\nFurgón,20\n", want: "Name=Furgón Count=1 Capacity=20"},
		{text: "Vehicle,Type,Payload\nA 1,van,9\n", want: "Name=van Count=1 IDs=[A 1] Capacity=9"},
		{text: "Type code,Qty,Load limit\nV,2,9\n", want: "Name=V Count=2 Capacity=9"},
		{text: "type,max weight,kerb weight\nvan,3500,2200\n", want: "Name=van Count=1 Capacity=1300"},
		{text: "Truck;Nutzlast (kg)\nA;1.200\n", want: "Name=A Count=1 Capacity=1200"},
		{text: "Truck;Nutzlast (t)\nA;1,250\n", want: "Name=A Count=1 Capacity=1250"},
		{text: "type,capacity\nvan,unlimited\n", want: "Name=van Count=1"},
		{text: "type,capacity,available\nvan,1,x\ncar,2,\n", want: "Name=van Count=1 Capacity=1"},
		{text: "type,Euro pallets\nvan,1\ncar,33\n", want: "Name=van Count=1 Width=1.2 Length=0.8; " +
			"Name=car Count=1 Width=2.4 Length=13.2"},
		{
			text: "type,count,capacity\nvan,1,5\ncar,1,4\n,2,9\n",
			want: "Name=van Count=1 Capacity=5; Name=car Count=1 Capacity=4",
		},
		{text: "Driver,count,capacity\nAnn,1,5\nTotal,1,5\n", want: "Name=truck Count=1 Capacity=5"},
		{
			text: "type,capacity\nv (2),1\nv,2\nv,3\n",
			want: "Name=v (2) Count=1 Capacity=1; Name=v Count=1 Capacity=2; Name=v (3) Count=1 Capacity=3",
		},
		// Stored plans have the ids van-1 and so on for this table.
		{text: "Fleet No,type,capacity\n7,van,9\n", want: "Name=van Count=1 Capacity=9"},
	} {
		if vehicles, err := read(e.text, metric); err != nil || spell(vehicles) != e.want {
			t.Errorf("%q: want %s, got %s, %v", e.text, e.want, spell(vehicles), err)
		}
	}
}

func TestWhatCouldBeMisreadIsRefused(t *testing.T) {
	for _, e := range []example{
		{text: "type,capacity\nvan,n/a\n", want: `"n/a" is not a number; write what the vehicle may carry`},
		{text: "id,type,capacity\nA,van,NaN\n", want: `"NaN" is not a number`},
		{text: "number,type,capacity\n101,van,20\n", want: "could count vehicles or name each"},
		{text: "number,type,capacity\n1,a,20\n2,b,20\n3,c,20\n", want: "could count vehicles or name each"},
		{text: "Registration,GVW (kg)\nA 1,3500\n", want: "no column says what it may carry"},
		{text: "type,width,length,Teherbírás\nvan,2,4,900\n", want: "a capacity, which no other column is"},
		{text: "type,capacity,maxShift\nvan,9,480\n", want: "write its unit"},
		{text: "type,capacity,break\nvan,9,0.75\n", want: "write its unit"},
		{text: "type,capacity,fixedCost\na,9,£5\nb,9,€6\n", want: "is in EUR, but another cell is in GBP"},
		{text: "type,capacity,fixedCost\na,9,£500 per month\n", want: "is not a number"},
		{text: "type,volume\na,9 m3\nb,900 l\n", want: "is in litres, but another cell is in m³"},
		{text: "type,capacity,Mon\na,9,Y\nb,9,N\n", want: "the days on which a vehicle is there"},
		{text: "type,capacity,status\nvan,9,sold\n", want: "none of the vehicles"},
		{text: "type,payload,start lat\na,9,53.1\nb,9,54.2\n", want: "where each vehicle starts or ends"},
	} {
		_, err := read(e.text, metric)
		formattest.Refused(t, err, e.want)
	}
}

func TestAListOfProductsOrOrdersIsNoFleet(t *testing.T) {
	for _, text := range []string{
		"Stock Code,Description,Length,Width,Weight\nA1,Sofa,2,1,60\n",
		"sku,name,width,length,volume\nA1,Sofa,2,1,1\n",
		"Name,Address,Vehicle,Pallets\nAsh,1 Mill Lane,A,3\n",
		"Code,Description,Weight (kg),Volume (m3)\nA1,Sofa,60,1\n",
	} {
		if vehicles, err := read(text, metric); err == nil {
			t.Errorf("%q: got %s", text, spell(vehicles))
		}
	}
}

func TestAMappedColumnTakesItsUnitAndOutranksOthers(t *testing.T) {
	const text = "type,payload,Teher,Raklap\nvan,1,2.5,4\n"
	options := metric
	options.Headings.Columns = map[string]string{"capacity (t)": "Teher", "industrialPallets": "Raklap"}
	vehicles, err := read(text, options)
	if want := "Name=van Count=1 Capacity=2500 Width=2.4 Length=2"; err != nil || spell(vehicles) != want {
		t.Errorf("got %s, %v", spell(vehicles), err)
	}
	for key, want := range map[string]string{"capacty": "is not the name of a column", "volume": "there is no column"} {
		_, err := read(text, Options{Headings: heading.Options{Columns: map[string]string{key: "Tér"}}})
		formattest.Refused(t, err, want)
	}
}

func TestMilesStayMilesInAPlanThatIsNotInKilometres(t *testing.T) {
	vehicles, err := read("type,capacity,costPerMile,range (mi)\nvan,9,2,100\n", Options{})
	if err != nil || vehicles[0].Rate() != 2 || vehicles[0].MaxDistance != 100 {
		t.Errorf("got %s, %v", spell(vehicles), err)
	}
}
