package heading

import (
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// standardSpellings lists the headings that mean a field whatever else a table holds, folded as by [word.Fold]. They
// outrank a heading that is understood by its words, and stored plans depend on them: add to the vocabulary instead.
// Of one field's groups the first wins.
var standardSpellings = map[field.Field][]string{
	field.Customer: {
		`customer customername client clientname kunde kundenname klant klantnaam cliente consignee recipient
		empfanger`,
		`customerid customerno customernumber clientid kundennummer kundennr`,
		`stop stopname`,
		`name nom naam nombre`,
		`id`,
	},
	field.X:   {`x xcoord xcoordinate coordx easting`},
	field.Y:   {`y ycoord ycoordinate coordy northing`},
	field.Lat: {`lat latitude breitengrad geobreite latitud breedtegraad`},
	field.Lon: {`lon lng long longitude langengrad laengengrad geolange longitud lengtegraad`},
	field.Probability: {
		`probability prob p chance likelihood orderprobability wahrscheinlichkeit bestellwahrscheinlichkeit
		probabilite probabilidad kans`,
	},
	field.Open: {
		`open opens opening windowopen windowstart timewindowstart twstart earliest earliesttime readytime timefrom
		fruhestens zeitfenstervon lieferungab`,
		`from start von ab debut desde van`,
	},
	field.Close: {
		`close closes closing windowclose windowend timewindowend twend latest latesttime duetime timeto spatestens
		zeitfensterbis lieferungbis`,
		`to until end due bis fin hasta tot`,
	},
	field.Window: {`window timewindow deliverywindow zeitfenster lieferfenster creneau tijdvenster`},
	field.Service: {
		`service servicetime serviceduration stoptime unloadtime unloadingtime standzeit servicezeit entladezeit`,
		`duration dauer duree`,
	},
	field.CustomerWeight: {`customerweight demand kundengewicht`},
	field.OrderWeight:    {`orderweight auftragsgewicht`},
	field.PlainWeight:    {`weight wt kg mass gewicht poids peso`},
	field.PieceWeight: {
		`pieceweight itemweight unitweight weighteach weightperpiece stuckgewicht einzelgewicht`,
	},
	field.RowWeight: {`totalweight weighttotal lineweight rowweight gesamtgewicht poidstotal`},
	field.Item: {
		`item itemname piece piecename product productname article artikel ware produkt produit articulo packstuck`,
		`description bezeichnung sku`,
	},
	field.Width:  {`width w itemwidth piecewidth breite largeur ancho breedte larghezza`},
	field.Length: {`length l len itemlength piecelength lange laenge longueur largo lengte lunghezza`},
	field.Depth:  {`depth tiefe profondeur`},
	field.Count: {
		`count quantity qty pieces pcs units anzahl menge stuck stueck stuckzahl quantite cantidad aantal`,
	},
	field.KeepOrientation: {
		`keeporientation fixedorientation norotation norotate noturn donotturn donotrotate nichtdrehen`,
	},
	field.Rotatable: {`rotatable rotate rotation canrotate mayrotate turnable canturn mayturn drehbar`},
	field.Day: {
		`deliverydate liefertag lieferdatum`,
		`date datum fecha`,
		`orderdate`,
		`day tag jour dag`,
	},
}

// ruleSpellings are the headings of the columns of orders that bear on the rules of a fleet. Exports use such words
// loosely, so a column is read by one only where its rule could bind.
var ruleSpellings = word.Index(map[field.Field]string{
	field.Volume: `volume unitvolume volumeeach volumeperpiece volumeperunit piecevolume itemvolume
		einzelvolumen`,
	field.RowVolume:   `totalvolume linevolume rowvolume volumetotal gesamtvolumen`,
	field.PlainVolume: `vol cbm m3 cube volumen volumem3 volumecbm kubik`,
	field.Skills:      `skills skill requiredskills requires requirements equipment ausstattung competences`,
	field.Vehicles:    `vehicles allowedvehicles vehicletypes`,
	field.Release:     `release releasetime releasedat goodsready readyatdepot`,
	field.Open2:       `open2 opens2 from2 windowstart2 windowopen2 window2start window2open von2`,
	field.Close2:      `close2 closes2 to2 until2 windowend2 windowclose2 window2end window2close bis2`,
	field.Window2:     `window2 timewindow2 deliverywindow2 secondwindow zeitfenster2`,
	field.Window:      `windows timewindows deliverywindows`,
})

// fleetSpellings are the headings of a table of vehicles. The first of each is the field's own name.
//
//nolint:misspell // other languages
var fleetSpellings = word.Index(map[field.Field]string{
	field.VehicleName: `name type vehicle vehicletype truck fahrzeug fahrzeugtyp typ vehicule vehiculo veicolo
		voertuig`,
	field.VehicleID: `id ids vehicleid plate numberplate licenseplate registration reg kennzeichen
		immatriculation matricula targa kenteken`,
	field.Count: `count number quantity qty available anzahl nombre cantidad aantal`,
	field.Capacity: `capacity payload maxweight maxload nutzlast kapazitat chargeutile capacidad portata
		laadvermogen`,
	field.Width:  `width floorwidth breite largeur ancho larghezza breedte`,
	field.Length: `length floorlength lange laenge longueur largo lunghezza lengte`,
	field.Height: `height cargoheight insideheight innerheight hohe hoehe innenhohe hauteur alto altezza
		hoogte`,
	field.FrontFromFront: `frontfromfront axlesfrontfromfront frontaxlefromfront frontaxleposition`,
	field.FrontEmpty:     `frontempty axlesfrontempty frontaxleempty`,
	field.FrontMax:       `frontmax axlesfrontmax frontaxlemax maxfrontaxle`,
	field.RearFromFront:  `rearfromfront axlesrearfromfront rearaxlefromfront rearaxleposition`,
	field.RearEmpty:      `rearempty axlesrearempty rearaxleempty`,
	field.RearMax:        `rearmax axlesrearmax rearaxlemax maxrearaxle`,
	field.Volume:         `volume volumen cbm m3`,
	field.FixedCost:      `fixedcost costperday daycost fixkosten`,
	field.DistanceCost:   `distancecost costperkm costpermile kmcost`,
	field.HourCost:       `hourcost costperhour hourlycost`,
	field.MaxShift:       `maxshift shift shiftlength`,
	field.MaxDistance:    `maxdistance range maxkm reichweite`,
	field.MaxStops:       `maxstops stops`,
	field.Skills:         `skills skill equipment ausstattung`,
	field.Depot:          `depot startdepot base standort`,
	field.End:            `end enddepot`,
	field.Open:           `open from start shiftstart von`,
	field.Close:          `close until to shiftend bis`,
	field.BreakAfter:     `breakafter breaksafter`,
	field.BreakDuration:  `breakduration break breaksduration pause`,
	field.Reload:         `reload reloadduration reloadtime`,
	field.MaxTrips:       `maxtrips trips`,
})
