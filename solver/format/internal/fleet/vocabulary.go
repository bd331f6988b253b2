package fleet

import (
	"strings"
	"sync"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// vocabulary has what a fleet's headings add to the words of orders, or mean otherwise. Its words are English, German,
// Dutch, French, Spanish, Italian, Polish, Swedish, Danish, Norwegian and Finnish, and are folded. Several words that
// go together are written as one. Compounds need no entry.
//
//nolint:misspell // other languages
var vocabulary = []struct {
	says  term
	words string
}{
	{says: filler, words: `per pro je par por pr na w z i om each net netto neto wltp hh hhmm hhmmss mmss ss yn jn x
		excl ex vat mwst btw iva al dell d default standard au aux za av af med mit met con avec with has`},
	{says: vehicle, words: `vehicle veh truck lorry fleet asset resource car fahrzeug fzg kfz lkw wagen fuhrpark
		voertuig auto vrachtwagen vloot vehicule camion parc flotte vehiculo flota veicolo mezzo automezzo pojazd
		pojazdu samochod samochodu fordon bil lastbil koretoj kjoretoy vogn ajoneuvo ajoneuvon`},
	{says: vehicle | measure, words: `unit unidad unite unita einheit eenheid jednostka enhet enhed`},
	{says: several, words: `vehicles trucks lorries vans units fahrzeuge voertuigen wagens vehicules camions vehiculos
		camiones unidades veicoli mezzi pojazdow pojazdy bilar biler koretojer`},
	{says: kind, words: `type class category kind typ art klasse kategorie soort categorie tipo categoria clase
		tipologia rodzaj klasa kategoria klass kategori tyyppi what`},
	{says: brand, words: `make model description desc hersteller marke modell bezeichnung beschreibung merk
		omschrijving marque modele designation libelle marca modelo descripcion modello descrizione marka opis
		fabrikat maerke merke beskrivning beskrivelse merkki malli`},
	{says: name, words: `name label naam nom nome nazwa namn navn nimi`},
	{says: name | count, words: `nombre`},
	{says: number, words: `no nr num n number nummer numero nro numer nbr`},
	{says: code, words: `id code ref key identifier external internal intern interne interno callsign kennung
		identifiant codigo cod codice kod boczny tunnus`},
	{says: plate, words: `plate plates registration reg regn rego vrn vrm numberplate licenseplate licenceplate
		kennzeichen kennz amtl amtliches kenteken nummerplaat immatriculation immat plaque matricula placa targa
		rejestracja rejestracyjny rej registrering nummerplade skilt rekisteri rekisterinumero rekisteritunnus`},
	{says: count, words: `count qty quantity howmany fleetsize anzahl anz menge stuck aantal quantite qte nb nbre
		cantidad quantita qta liczba ilosc szt antal antall lukumaara maara kpl`},
	{says: status, words: `status state active enabled inservice inuse operational zustand aktiv einsatzbereit actief
		inzetbaar statut etat actif enservice estado activo operativo stato attivo stan aktywny tila kaytossa`},
	{says: status | available, words: `available availability avail verfugbar verfugbarkeit beschikbaar
		beschikbaarheid disponible disponibilite dispo disponibles disponibilidad disponibile disponibili
		disponibilita dostepny dostepnosc tillganglig tilgaengelig tilgjengelig saatavilla`},
	{says: offRoad, words: `vor offroad sorn inactive disabled unavailable outofservice archived inaktiv gesperrt
		stillgelegt ausserbetrieb buitendienst horsservice fueradeservicio fuoriservizio`},
	{says: depot, words: `depot base home homebase hub yard warehouse branch garage operatingcentre standort lager
		niederlassung betriebshof heimat standplaats vestiging entrepot agence deposito almacen delegacion magazzino
		sede filiale baza magazyn oddzial depa hemort terminal varikko`},
	{says: place, words: `location address site point postcode city lat latitude lon lng longitude ort adresse
		locatie adres plaats lieu direccion ubicacion lugar indirizzo luogo miejsce adress plats sted`},
	{says: skill, words: `skills skill equipment features capabilities qualifications ausstattung ausrustung
		fahigkeiten merkmale uitrusting kenmerken vaardigheden equipement equipements competences equipamiento
		habilidades dotazioni attrezzatura allestimento wyposazenie utrustning udstyr utstyr varusteet`},
	{says: equipment, words: `taillift liftgate tailgate lift crane hiab moffett forklift fridge refrigerated
		refrigeration reefer chilled frozen adr hazmat ladebordwand lbw hebebuhne kran kuhlung kuhler gefahrgut
		mitnahmestapler laadklep kraan koeling gekoeld kooiaap hayon grue frigo frigorifique trampilla plataforma
		grua refrigerado frigorifico sponda gru refrigerato winda hds chlodnia bakgavellyft bakgavellift kyla kyl
		kol kjol baklofter peralautanostin nosturi klep loftelem lastelem baklem bakloft elevador elevadora montacargas
		palletjack pallettruck pumptruck hubwagen pompwagen transpalette transpaleta transpallet`},

	{says: payload, words: `payload nutzlast zuladung traglast tragfahigkeit laadvermogen draagvermogen chargeutile cu
		cargautil portata caricoutile ladownosc nosnosc lastvikt lastformaga nyttelast nyttolast lasteevne kantavuus`},
	{says: capacity | payload, words: `carry carries takes holds tragt draagt`},
	{says: capacity, words: `capacity cap carrying kapazitat kapazitaet capaciteit capacite capacidad capacita
		pojemnosc kapacit kapacitet kapasitet kapasiteetti`},
	{says: load, words: `load loading cargo freight lade ladung beladung laad lading belading charge chargement carga
		carico ladunku ladunkowa ladunkowej lad laste kuorma`},
	// The English word, for the latest of a vehicle's records, is also German and Nordic for a load.
	{says: load | record, words: `last`},
	{says: inner, words: `inside interior inner int body box bed deck floor usable useable space loadspace area bay hold
		compartment innen raum flache flaeche aufbau koffer binnen ruimte vloer bak utile utiles interieur interieure
		interieures caisse plancher util interiores interna interni interne caja vano cassone pianale wewnetrzna wewn
		przestrzeni skrzyni paki invandig innvendig indvendig indv inv utrymme rum rom flak skap sisa kuormatila
		kuormatilan`},
	{says: inner, words: `internal tray tub flatbed pritsche plateau benne kasse varerum varerom ladowni`},
	{says: outer, words: `outside exterior external ext outer overall aussen buiten exterieur exterieure horstout
		esterna esterno externa zewnetrzna zewn utvandig utvendig udvendig ulko`},
	{says: weight, words: `waga masa vikt vaegt vekt paino tonnage`},
	{says: gross, words: `gross gvw gvm gvwr mam gcw gtw plated zgg zgm ggw brutto mtm ptac ptra mma pma mtt ptt mcpc
		dmc poidstotal pesototal totalvikt totalvaegt totalvekt kokonaismassa kokonaispaino`},
	{says: gross | total | outer, words: `gesamt totaal totale complessiva complessivo calkowita`},
	{says: total, words: `total`},
	{says: empty, words: `empty kerb curb unladen tare ulw leer eigen leeg ledig rijklaar vide pv tara vacio vuoto
		wlasna tjanstevikt egen omamassa omapaino`},
	{says: maximum, words: `max maximum limit maximal maximale maximaler maximales hochst maxi limite maxima maximo
		massima massimo maks maksymalna maksymalny maksimal hogsta enintaan`},
	{says: permitted, words: `permitted permissible allowed authorised authorized legal zul zulassig zulassiges
		zulassige toegestaan toegestane autorise autorisee autorizada autorizado ammessa dopuszczalna tillaten
		tilladt tillatt`},
	{says: width, words: `szerokosc szer bredd bredde leveys`},
	{says: width | filler, words: `w`},
	{says: length, words: `long longitud dlugosc dl langd laengde lengde pituus`},
	{says: length | inVolume, words: `l`},
	{says: height, words: `wysokosc wys hojd hojde hoyde korkeus`},
	{says: height | inHours, words: `h`},
	{says: height | filler, words: `ht`},
	{says: size, words: `wymiary matt mal mitat`},
	{says: volume, words: `volume vol cube volumen inhoud cubage cubicaje volumetria objetosc kubatura volym volum
		rumfang tilavuus`},
	{says: volume | inVolume, words: `m3 cbm mc cubic kubik kuub kbm cuft ft3 cubicmetres cubicmeters cubicfeet`},
	{says: inVolume, words: `litres liters litre liter ltr litros litri dm3`},
	{says: pallet, words: `pallet pallets plt plts pal skids palette paletten palettes palet palets pales bancali
		pedane palety paletowe paletowych pall pallar paller palle lava lavat lavapaikat`},
	{says: pallet | euro, words: `ep epal stellplatz stellplatze stellplaetze stpl palletplaatsen miejscapaletowe
		pallplatser pallepladser palleplasser`},
	{says: filler, words: `spaces places positions platze plaatsen emplacements huecos posti miejsca miejsc platser`},
	{says: euro | currency, words: `euro eur euros`},
	{says: euro, words: `europa europe europeos europei`},
	{says: loadingMetres, words: `flakmeter ladmeter lastemeter lastmeter lavametrit`},

	{says: cost, words: `cost costs rate hire taux kosten satz preis tarief prijs cout couts tarif prix
		coste costes costo
		costi tarifa tariffa precio koszt koszty stawka cena kostnad kostnader omkostning omkostninger pris takst
		kustannus hinta`},
	{says: cost | fixed, words: `pauschale forfait`},
	{says: cost | inHours, words: `wage lohn loon`},
	{says: cost | distance, words: `ppm cpm cpk`},
	{says: fixed, words: `fixed standing flat fix fixe fixes feste vast vaste fijo fijos fisso fissi staly stale fast
		faste kiintea`},
	{says: variable, words: `variable running var variabel variabele variabile zmienny rorlig`},
	{says: fuel, words: `fuel diesel petrol energy battery ev electric kraftstoff treibstoff batterie akku elektrische
		brandstof accu carburant combustible carburante paliwa paliwo bransle drivmedel braendstof drivstoff`},
	{says: daily, words: `day daily tag tages taglich tagliche dag dags dagelijks jour journalier journaliere dia
		diario diaria diarios giorno giornaliero giornaliera dzien dzienny dzienna dziennie dygn paiva pv`},
	{says: distance, words: `distance dist mileage strecke entfernung afstand distancia distanza percorrenza dystans
		stracka avstand kilometrique chilometrico matka`},
	{says: distance, words: kilometreWords + " " + mileWords + " mil"},
	{says: reach, words: `range reichweite actieradius bereik autonomie autonomia zasieg rackvidd raekkevidde
		rekkevidde toimintamatka`},

	{says: timing, words: `czas czasu tid tider aika kl`},
	{says: shift, words: `shift work working duty operating workday schicht arbeit einsatz dienst werk rooster travail
		amplitude poste vacation turno jornada trabajo laboral lavoro zmiana zmiany pracy skift pass arbets arbejds
		arbeids vagt vakt vuoro tyo`},
	{says: from, words: `earliest departure depart leave leaves out abfahrt fruheste fruhester fruhestens vertrek
		aanvang van de salida partenza od poczatek rozpoczecia wyjazd wyjazdu fran fra avgang afgang alku alkaa
		lahto`},
	{says: filler, words: `de van`},
	{says: until, words: `latest return back arrival ruckkehr spateste spatestes spatestens feierabend terug retour
		arrivee regreso llegada final rientro arrivo do koniec zakonczenia powrot powrotu slut slutt til loppu
		paattyy`},
	{says: from | timing, words: `debutdeservice prisedeservice iniciodeservicio inicioservicio inizioservizio`},
	{says: until | timing, words: `findeservice findeservicio finservicio fineservizio sluttid`},
	{says: shift | inHours, words: `hoursofservice hos`},
	{says: weekday, words: `mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday
		montag dienstag mittwoch donnerstag freitag samstag maandag dinsdag woensdag donderdag vrijdag zaterdag lundi
		mardi mercredi jeudi vendredi samedi lunes martes miercoles jueves viernes sabado`},
	{says: stop, words: `stop stops drop drops deliveries visits jobs tasks orders calls customers stopps stopp kunden
		auftrage adressen arrets livraisons clients paradas entregas fermate consegne tappe punktow przystankow dostaw
		leveranser pysahdykset`},
	{says: trip, words: `trip trips route routes run runs tour tours rounds touren fahrten umlaufe rit ritten tournee
		tournees rotations viajes ruta rutas viaggi giro giri trasy tras kursow kursy turer ture rutt rute`},
	{says: reload, words: `reload reloading turnaround nachlade nachladen herlaad herladen rechargement recarga
		ricarico przeladunek przeladunku omlastning omlasting`},
	{says: rest, words: `break breaks rest lunch pause pausen pauze rust repos descanso pausa przerwa przerwy rast
		tauko`},
	{says: after, words: `after every nach na apres tras despues cada dopo po efter etter`},
	{says: driving, words: `driving drive travel lenk fahr rij conduite conduccion guida jazdy kor kore kjore ajo`},
	{says: driver, words: `driver drivers crew labour labor fahrer personal chauffeur bestuurder conducteur conductor
		autista conducente kierowca kierowcy forare chauffor sjafor kuljettaja`},

	{says: restriction, words: `restriction restrictions restricted constraint constraints forbidden excluded speed
		kmh kph mph axle axleload workingdays operatingdays workdays daysavailable weekdays einschrankung
		einschrankungen geschwindigkeit achslast einsatztage arbeitstage beperking beperkingen snelheid aslast
		werkdagen vitesse essieu restricciones velocidad eje limitazioni velocita ograniczenia predkosc hastighet
		hastighed`},
	{says: record, words: `odometer odo current remaining today ytd next previous due expiry expires renewal interval
		mot tax insurance warranty inspection tacho tachograph lease leasing contract residual purchase excess vin
		chassis engine cc hp kw kwh tank consumption mpg co2 emission emissions seats seat seating passengers doors door
		wheelbase arch arches tyre tyres axles towing tow licence license owner supplier centre center notes device
		imei gps ignition idle idling driven travelled top month monthly week weekly year yearly annual annum months
		years date overtime temperature temp
		owned leased hired rented financed insured taxed tracker tracked telematics dashcam camera satnav livery
		geleast eigentum gemietet eigendom loue propio alquilado noleggio
		kilometerstand tachostand stand aktuell aktueller letzte letzter nachste nachster hu tuv uvv wartung
		versicherung steuer vertrag vertrags laufzeit laufleistung fahrgestell motor hubraum leistung ps verbrauch
		sitze sitzplatze achsen anhangelast fuhrerschein kostenstelle erstzulassung baujahr monat monatlich
		monatliche mtl jahr jahres woche datum betriebsstunden mehr minder temperatur
		apk huidige laatste volgende looptijd verbruik bouwjaar maand jaar zitplaatsen rijbewijs trekgewicht
		kilometrage compteur dernier derniere prochain prochaine contrat loyer assurance reservoir puissance
		consommation mois mensuel annee an annuel permis essieux
		kilometraje itv ultima ultimo proxima proximo contrato renting cuota seguro consumo potencia plazas mes
		mensual ano anual fecha ejes
		chilometraggio revisione scadenza contratto canone assicurazione serbatoio cilindrata potenza mese mensile
		anno annuo data assi patente
		przebieg przeglad umowa umowy rata silnika zbiornika spalanie moc rok miesiac miesieczna osi
		matarstallning besiktning avtal forbrukning manad arsmodell syn kontrakt forbrug forbruk maned aargang
		katsastus vuosi`},

	{says: measure, words: `uom unitofmeasure me`},
	{says: inHours, words: hourWords + " hourly stunde horaire orario oraria godzinowa"},
	{says: inHours | timing, words: `heure heures hora horas horaire orario`},
	{says: inMinutes, words: minuteWords + " s sec secs sek second seconds sekunden"},
	{says: currency, words: `price gbp usd chf pln zl sek dkk nok kr czk cad aud ` + centWords},
}

// These are the words for units that a fleet's cells may have too.
//
//nolint:misspell // other languages
const (
	kilometreWords = `km kms kilometer kilometers kilometre kilometres kilometro kilometros chilometro chilometri
		kilometr`
	mileWords = `mi mile miles meilen ppm cpm mileage`
	hourWords = `h hr hrs hour hours std stunden uur uren heure heures hora horas ora ore godz godzin godzine godziny
		tim timme timmar timer tunti tuntia`
	minuteWords = `min mins mn minute minutes minuten minutos minuti minut minuty minuter minutter`
	centWords   = `p pence ppm ct cent cents`
)

// sharedTerms has what a fleet makes of the words of orders.
var sharedTerms = map[word.Concept]term{
	word.Filler:        filler,
	word.Weight:        weight,
	word.Width:         width,
	word.Length:        length,
	word.Height:        height,
	word.Size:          size,
	word.LoadingMetres: loadingMetres,
	word.From:          from,
	word.Until:         until,
	word.Time:          timing,
	word.Money:         cost,
	word.Phone:         record,
	word.Remark:        record,
}

var termsByWord = sync.OnceValue(func() map[string]term {
	terms := map[string]term{}
	for _, e := range vocabulary {
		for text := range strings.FieldsSeq(e.words) {
			terms[text] |= e.says
		}
	}
	return terms
})

// termsOf looks up folded text. It is 0 for a word that is not known.
func termsOf(text string) term {
	if own := termsByWord()[text]; own != 0 {
		return own
	}
	var terms term
	if shared := word.Lookup(text); shared.IsKnown() {
		for concept, says := range sharedTerms {
			if shared.Says(concept) {
				terms |= says
			}
		}
	}
	if cell.WeightUnits.Has(text) {
		terms |= inWeight
	}
	if cell.SizeUnits.Has(text) {
		terms |= inSize
	}
	return terms
}
