package word

import (
	"slices"
	"strings"
	"sync"
)

// An entry is some words that say the same.
type entry struct {
	says  Concept
	words string
}

// vocabulary has English, German, French, Spanish, Italian and Dutch words, folded as by [Fold]. Several words that go
// together are written as one. Compounds of these need no entry.
//
//nolint:misspell // other languages
var vocabulary = []entry{
	{says: Filler, words: `of the for in at der des die das im zu zur fur la le les l d du de del el los en di della
		dello il da al a van het te and und et y e o or oder ts custom field attribute actual act approx ca est
		estimated calculated decimal dec wgs deg degrees grad main primary full outer overall aussen percent pct
		prozent sales verkauf verkaufs vente venta vendita verkoop move moves internal intern interne interna
		interno ordering pr our hed hdr header`},
	{says: Unit, words: `mm cm dm m ft feet foot inch inches yd meter meters metre metres metro metros metri
		centimeter centimeters centimetre centimetres millimeter millimeters millimetre millimetres zentimeter zoll
		t to g gr oz s sec secs sek h hr hrs std min mins mn`},
	{says: Unit | Time, words: `second seconds sekunden minute minutes minuten minutos minuti hour hours stunden
		hhmm`},
	{says: Unit | Weight, words: `kg kgs kgm kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes
		kilogramos chili gram grams gramm grammes gramos grammi lb lbs pound pounds ounces tonne tonnes tonnen ton
		tons toneladas tonnellate`},

	{says: Customer, words: `customer customers cust cus client clients cliente clientes cli kunde kunden kd klant
		klanten debtor debitor debiteur account acct relatie tiers partner deb`},
	{says: Recipient, words: `consignee cnee recipient receiver addressee destination dest shipto empfanger
		empfaenger empf warenempfanger warenempfaenger warenempf destinataire destinatario destino destinazione
		ontvanger geadresseerde bestemming shiptoparty livrea postto liefan lieferungan geleverdaan
		leverenaan afleverenaan bezorgenaan verzendenaan`},
	{says: Company, words: `company business organisation organization firm firma societe entreprise raisonsociale
		empresa razonsocial azienda ditta ragionesociale ragsoc bedrijf`},
	{says: Contact, words: `contact kontakt ansprechpartner contacto contatto contactpersoon who person`},
	{says: Site, words: `site store shop branch outlet location stop drop party filiale markt standort magasin
		tienda negozio winkel locatie vestiging`},
	{says: Name, words: `name names nm nom nombre nome naam intitule denominazione nominativo title titel titre
		titulo`},
	{says: FirstName, words: `firstname forename givenname vorname prenom voornaam`},
	{says: LastName, words: `lastname surname familyname nachname nomdefamille apellido apellidos cognome achternaam`},
	{says: Billing, words: `bill billing billto sellto soldto buyer payer rechnungs auftraggeber besteller
		facturation facturacion fatturazione factuur soldtoparty bestelddoor verkan`},
	{says: Elsewhere, words: `origin source sender shipper supplier vendor depot warehouse plant vehicle truck van
		trailer driver carrier door absender abs versender lieferant lager werk fahrzeug lkw fahrer expediteur
		fournisseur entrepot vehicule remitente origen proveedor almacen vehiculo mittente fornitore magazzino
		veicolo afzender leverancier magazijn voertuig`},
	{says: Number, words: `no nr num n number nummer numero nro id code cod codigo codice ref reference referenz
		referencia riferimento referentie key nbr`},
	{says: Order, words: `order orders ord so po auftrag auftrags bestellung bestell kv commande cde pedido ordine
		opdracht bestelling bestel job`},
	{says: Shipment, words: `shipment consignment waybill bol docket document doc invoice sendung sendungs beleg
		lieferschein ls rechnung expedition envoi recepisse bl bon facture albaran envio expedicion factura
		spedizione ddt bolla documento fattura zending pakbon vrachtbrief transaction txn picking wz`},
	{says: Delivery, words: `delivery deliver deliv dlvry dlv dely ship shipping dispatch despatch liefer lieferung
		anlieferung anliefer auslieferung zustellung zustell versand livraison livrer entrega entregar envio reparto
		consegna consegnare spedizione levering lever leveren aflever aflevering bezorg bezorging verzend los lossen
		scarico leverings afleverings`},

	{says: Address, words: `address addr adr street str road house adresse anschrift strasse hausnummer hausnr
		baustelle rue direccion domicilio calle indirizzo via adres straat huisnummer where huisnr`},
	{says: Address, words: postcodeWords},
	{says: Address, words: townWords},
	{says: Phone, words: `phone telephone tel mobile cell telefon handy mobil portable telefono tlf movil cellulare
		telefoon mobiel gsm`},
	{says: Remark, words: `remark remarks note notes comment comments instruction instructions memo bemerkung
		bemerkungen hinweis hinweise notiz anmerkung kommentar remarque remarques commentaire commentaires consignes
		observaciones notas comentarios annotazioni osservazioni opmerking opmerkingen notitie`},
	{says: Latitude, words: `lat latitude latitud latitudine breitengrad geobreite breedtegraad`},
	{says: Longitude, words: `lon lng long longitude longitudine langengrad laengengrad geolange lengtegraad`},
	{says: Longitude | Length, words: `longitud`},
	{says: Coordinates, words: `coordinates coordinate coord coords gps geo geocode geolocation position pos point
		koordinaten koordinate coordonnees coordenadas ubicacion posizione coordinaten wkt`},
	{says: XAxis, words: `x easting`},
	{says: YAxis, words: `y northing`},

	{says: Item, words: `item itm product prod article art goods material sku variant commodity contents what
		artikel produkt ware waren inhalt produit marchandise articulo producto mercancia articolo prodotto merce
		goederen`},
	{says: Description, words: `description descr desc bezeichnung bez beschreibung kurztext text designation
		libelle descripcion concepto descrizione omschrijving`},
	{says: Line, words: `line row position pos zeile zeilen ligne linea riga regel dtl rel`},
	{says: Count, words: `count cnt quantity quantities qty qnty quant howmany items anzahl anz menge quantite qte
		nb nbre nombre cantidad cant quantita qta aantal hoeveelheid articles`},
	{says: Count | Piece, words: `pieces pcs pce stuck stueck stk stck stuckzahl stueckzahl unites unidades uds
		piezas pezzi pz stuks`},
	{says: Count | Piece | UnitOfMeasure, words: `units eenheden`},
	{says: Piece | UnitOfMeasure, words: `unit unite unidad unita verkaufseinheit vkeinheit basiseinheit
		verkoopeenheid basiseenheid einheits eenheids`},
	{says: Piece, words: `piece pc each ea per single einzel pro je unitaire par unitario unitaria por ud pieza
		pezzo cad stuk st`},
	{says: Piece | Filler, words: `u`},
	{says: Total, words: `total totals ttl tot sum extended ext load gesamt ges summe totale totales totaux totali
		complessivo totaal`},
	{says: Demand, words: `demand times payload nutzlast bedarf demande demanda domanda vraag`},
	{says: Pending, words: `open outstanding remaining unshipped offen offene rest restant reste pendiente
		residua openstaand unfulfilled restante pendientes`},
	{says: Settled | Order, words: `ordered bestellt besteld`},
	{says: Settled, words: `purchased sold shipped delivered picked packed loaded confirmed bestellte geliefert
		gelieferte commandee commandees livree livrees expediee pedida pedidas servida entregada ordinata consegnata
		spedita geleverd despatched dispatched fulfilled`},

	{says: Weight, words: `weight weights wt wgt wght mass gewicht gewichts gew masse poids pds peso massa`},
	{says: Gross, words: `gross grs brutto brut bruto lordo`},
	{says: Net, words: `net netto neto`},
	{says: Width, words: `width wide wid wdth w breite b largeur larg ancho anchura larghezza largh breedte`},
	{says: Length, words: `length len lgth l lange laenge longueur largo lunghezza lungh lengte`},
	{says: Depth, words: `depth deep d tiefe t profondeur prof p fondo profundidad profondita diepte`},
	{says: Height, words: `height high hgt ht h hohe hoehe hauteur haut alto altura altezza hoogte`},
	{says: Size, words: `size sizes dimension dimensions dim dims measurements footprint abmessung abmessungen masse
		mass grosse format taille medidas dimensiones tamano dimensioni misure afmeting afmetingen maat maten`},
	{says: UnitOfMeasure, words: `uom um unitofmeasure measure einheit einh me mesure medida misura eenheid`},

	{says: Pallet, words: `pallet pallets plt plts pal skid skids palette paletten palettes palet palets pale pales
		floorspaces palletspaces palletplaces bancale bancali pedana pedane`},
	{says: Pallet | Euro, words: `ep epal stellplatz stellplatze stellplaetze stpl palletplaatsen`},
	{says: Cage, words: `cage cages rollcage rollcages roll rolls rollcontainer rollcontainers rollwagen
		rollbehalter dolly dollies gitterbox gitterboxen jaula jaulas`},
	{says: Package, words: `package packages pkg pkgs parcel parcels handlingunit handlingunits hu lpn container
		cntr crate crates packstuck packstucke packstuecke pakete paket kolli colli collo colis bulto bultos pakket
		pakketten`},
	{says: Package | Type, words: `packaging verpackung verpackungs verp lademittel ladungstrager ladehilfsmittel
		emballage conditionnement support embalaje imballo verpakking`},
	{says: Carton, words: `carton cartons ctn ctns case cases box boxes karton kartons caja cajas cartoni scatole
		doos dozen`},
	{says: Type, words: `type kind typ art tipo soort`},
	{says: Euro, words: `euro eur europa europe europeo europeos europei`},
	{says: Industrial, words: `industrial industrie industrielle industrielles industriali blok uk`},
	{says: LoadingMetres, words: `ldm ldms loadingmetre loadingmetres loadingmeter loadingmeters loadmetres
		loadmeters lademeter laadmeter laadmeters mpl metreplancher metresplancher metresdeplancher metrelineaire
		metreslineaires metroslineales metrilineari metridicarico`},

	{says: From, words: `from start starts begin after notbefore von ab beginn anfang debut apartirde desde inicio
		inizio vanaf`},
	{says: From | Time, words: `open opens opening earliest ready readyby fruhestens fruheste fruhester ouverture
		auplustot apertura dalle vroegste`},
	{says: Until, words: `to until till end ends finish by before notafter bis ende fin jusqua hasta fine entro tot
		eind einde`},
	{says: Until | Time, words: `close closes closing latest due deadline spatestens spateste spatester fermeture
		auplustard cierre chiusura alle uiterlijk laatste`},
	{says: Time, words: `time times tm dttm datetime window tw slot timeslot appointment appt booking bookin when
		duration zeit zeiten zeitraum period uhrzeit uhr fenster dauer offnungs annahme heure heures horaire
		horaires creneau plage fenetre rdv rendezvous duree temps hora horas horario horaria franja ventana tiempo
		duracion ora orario oraria fascia finestra tempo durata tijd tijden tijdstip tijdvak venster duur`},
	// These are the hours in which a customer takes goods in.
	{says: Time, words: `goodsreceiving goodsin goodsinward goodsinwards warenannahme wareneingang
		goederenontvangst`},
	{says: Date, words: `date dt dttm datetime day weekday datum tag wochentag termin jour fecha dia data giorno dag`},
	{says: Wished, words: `requested required req promised planned scheduled preferred expected desired wunsch
		geplant geplantes souhaitee souhaite prevue prevu prevista deseada richiesta gewenste gepland`},
	{says: Service, words: `service unload unloading dwell stop onsite entlade entladung ablade stand dechargement
		arret descarga servicio parada scarico sosta servizio los lossen offload offloading tipping
		turnaround there atstop atdrop atsite atcustomer aufenthalt vorort surplace terplaatse receiving
		reception recepcion ricevimento ontvangst`},
	{says: Service | Time, words: `tiptime tipmin tipmins tipminutes`},

	{says: Chance, words: `probability prob chance likelihood wahrscheinlichkeit probabilite probabilidad
		probabilita kans`},
	{says: Priority, words: `priority prio urgency prioritat prioritaet priorite prioridad priorita prioriteit`},
	{says: Pickup, words: `pickup pickups collection collections collect return returns takeback abholung abhol
		retoure retouren rucknahme enlevement ramasse ramassage reprise retour recogida devolucion ritiro reso
		ophalen ophaal afhalen`},
	{says: Money | Filler, words: `value wert valeur valor valore waarde`},
	{says: Money, words: `price cost costs rate charge fee tax vat discount subtotal margin revenue profit currency
		paid balance usd gbp chf excl incl preis kosten betrag mwst ust rabatt vk ek wahrung umsatz prix montant
		tarif remise tva ttc pu devise precio importe iva descuento moneda prezzo importo sconto valuta prijs bedrag
		btw korting prices taxes fees charges discounts duties tip coupon msrp rrp pvp imponibile erlos steuer
		gebuhr porto impuesto impuestos taxe omzet pln dkk nok`},
	{says: OtherAmount, words: `volume vol cbm m3 m2 cube cubic cuft litres liters volumen kubik volumetric
		chargeable tare tara distance km miles entfernung temperature temp stock onhand available backorder
		backordered reserved invoiced bestand verfugbar disponible voorraad max maximum minimum capacity kapazitat
		volumes volym objetosc rumfang volum kubikmeter dm3 ft3 liter litre`},
	{says: Other, words: `zone area region district territory sector route tour trip round run sequence seq index
		lines lead transit floor storey level status state province county country email mail fax url class category
		group batch lot serial barcode ean gtin upc sscc hs tracking terms method channel year month week created
		updated modified printed entered user rep rating colour color brand gebiet bezirk land etage stockwerk
		gruppe klasse jahr monat woche kw erstellt farbe pays secteur tournee semaine annee statut cree pais
		provincia zona ruta planta piso estado paese giro piano stato rit verdieping wijk`},
}

const (
	postcodeWords = `postcode postal zip zipcode plz postleitzahl cp cap postnr postnummer pocztowy postinumero`
	townWords     = `city town suburb ort stadt ville commune poblacion ciudad localidad municipio localita citta comune
		plaats woonplaats miasto miejscowosc stad postort poststed postitoimipaikka kaupunki`
)

// Streets, Postcodes and Towns are the words for those parts of an address.
var (
	Streets   = SetOf("street road strasse rue calle straat ulica")
	Postcodes = SetOf(postcodeWords)
	Towns     = SetOf(townWords)
)

// Volumes are the words for a volume and its units.
var Volumes = SetOf(`volume volumes vol volumen cbm m3 cube cubic kubik kubikmeter volym volum rumfang objetosc cuft dm3
	ft3 litres liters litre liter`)

var conceptsByWord = sync.OnceValue(func() map[string]Concept {
	concepts := map[string]Concept{}
	for _, e := range slices.Concat(vocabulary, northernVocabulary) {
		for text := range strings.FieldsSeq(e.words) {
			concepts[text] |= e.says
		}
	}
	return concepts
})
