package orders

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

const passedOverAsNoGoods = "passed over as a charge or a comment, and no goods"

//nolint:misspell // other languages
var (
	// bookedTypes are the types of a line that is only ever booked, and never loaded.
	bookedTypes = word.SetOf(`glaccount sachkonto grootboekrekening comptegeneral cuentacontable contocg
		finanskonto redovisningskonto kontokg chargeitem zuabschlagartikel toeslagartikel fraisannexes cargoprod
		addebitoarticolo`)
	// unloadedTypes mean the same in a column that also has goodsTypes. By itself a "Service" may be a stop to make.
	unloadedTypes = word.SetOf(`comment text textzeile bemerkung kommentar opmerking commentaire description note
		resource ressource service dienstleistung dienst servicio servizio usługa tjanst charge othercharge othcharge
		fee shipping shipitem shippingitem freight fracht versand discount rabatt korting coupon subtotal tax taxitem
		taxgroup markup payment cuenta additionalcharge additionalcharges invoiceadditionalcharges virtual downloadable
		versandposition prestation`)
	goodsTypes = word.SetOf(`item lineitem standarditem inventory inventoryitem inventorypart invtpart stock stockitem
		product goods material assembly kit artikel ware produkt article produit producto articolo towar vare vara
		simple invoicelines bien biens`)

	// serviceTypes are the types of a product that is never loaded.
	serviceTypes = word.SetOf(`service services virtual downloadable charge othercharge fee dienstleistung dienst
		prestation servicio servizio usługa tjanst tjeneste ydelse palvelu`)
	serviceWords = word.SetOf(`delivery shipping freight carriage postage transport handling assembly installation
		fitting removal disposal recycling warranty labour labor service charge fee surcharge
		lieferung anlieferung zustellung versand fracht montage aufbau entsorgung anschlussservice zuschlag
		levering bezorging verzending installatie toeslag livraison frais portes envio entrega transporte montaje
		instalacion servicio trasporto consegna spedizione montaggio installazione servizio dostawa montaz wniesienie
		usluga leverans frakt fragt montering toimitus rahti asennus`)
	serviceQualifiers = word.SetOf(`and of to local metro regional national home standard express premium next same day
		saturday timed one two man person white glove room choice kerbside curbside doorstep zone free extended year
		old appliance fuel additional und mit bis frei haus mann verwendungsstelle bordsteinkante altgerat en aan huis
		et de a domicile mise y domicilio e di al piano i z transportowa och og`)
	shippingFlags = word.SetOf(`lineitemrequiresshipping requiresshipping shippingrequired`)

	// chargePattern matches the whole of a folded name.
	chargePattern = regexp.MustCompile(`^(?:(?:delivery|shipping|freight|handling|carriage|fuel|transport)` +
		`(?:charges?|costs?|fees?|surcharge)|shipping(?:and)?handling|shipping|carriage|postage|discount|` +
		`(?:versand|fracht|liefer|transport|verzend|bezorg|vracht)(?:kosten|pauschale)|rabatt|korting|` +
		`fraisde(?:port|livraison|transport)|remise|portes|gastosde(?:envio|transporte)|descuento|` +
		`spesedi(?:trasporto|spedizione|consegna)|sconto|koszty?(?:dostawy|transportu|wysyłki)|frakt|fragt)$`)
)

// findLineTypes picks the columns that could say of a row that it has no goods.
func (r *resolver) findLineTypes() {
	r.lineTypes = heading.Filter(r.Columns(), func(c *heading.Column) bool {
		isTitledSo := c.Says(word.Type) || shippingFlags.Matches(c.Title)
		return isTitledSo && c.Field() == field.Unknown && !c.IsIgnored()
	})
}

// isOnlyBooked reports whether the type of a row with no weight and no size shows that nobody drives anywhere for it.
func (r *reader) isOnlyBooked(row table.Row) bool {
	marks := func(c *heading.Column) bool {
		text := c.In(row).Value
		if shippingFlags.Matches(c.Title) {
			yes, ok := cell.YesNo(text)
			return ok && !yes && !cell.IsBlank(text)
		}
		return bookedTypes.Matches(text)
	}
	return slices.ContainsFunc(r.lineTypes, marks) && !r.hasMeasure(row)
}

// isCharge reports whether a row with no weight and no size has a type such as "Service" among goods, or an item such
// as "Delivery charge" where other rows are measured.
func (r *reader) isCharge(row table.Row) bool {
	if r.hasMeasure(row) || r.hasProduct(row) {
		return false
	}
	marks := func(c *heading.Column) bool {
		return unloadedTypes.Matches(c.In(row).Value) && r.samples[c.Index].Any(goodsTypes.Matches)
	}
	othersAreMeasured := r.hasSeen(rowWeights...) || r.hasSeen(field.Sizes...) || len(r.products) > 0
	item := r.Text(row, field.Item)
	isNamedSo := othersAreMeasured && chargePattern.MatchString(word.Fold(item))
	// Without products a service stays on the driver's list, as stored plans have it.
	isService := len(r.products) > 0 && namesAService(cmp.Or(item, r.Text(row, field.ItemCode)))
	return isNamedSo || isService || slices.ContainsFunc(r.lineTypes, marks)
}

// isTypedAsService reports whether a row of products has a type such as "Service".
func (r *reader) isTypedAsService(row table.Row) bool {
	return slices.ContainsFunc(r.lineTypes, func(c *heading.Column) bool {
		return serviceTypes.Matches(c.In(row).Value)
	})
}

// namesAService is true for "Two man delivery", and not for "Delivery bike" or "Sofa with delivery". Every word must be
// one for a service, or say what kind of service it is.
func namesAService(text string) bool {
	tokens := word.Tokens(word.SpellSigns(text))
	couldNameGoods := func(token string) bool {
		return !serviceWords.Has(token) && !serviceQualifiers.Has(token) && !cell.HasOnlyDigits(token)
	}
	return slices.ContainsFunc(tokens, serviceWords.Has) && !slices.ContainsFunc(tokens, couldNameGoods)
}

// rowWeights are the weights that are of a row's own goods.
var rowWeights = []field.Field{field.PlainWeight, field.PieceWeight, field.RowWeight}

// hasMeasure reports whether a row gives its goods a weight, a size or a volume.
func (l *layout) hasMeasure(row table.Row) bool {
	return l.statesAmount(row, rowWeights...) || l.statesFloor(row) || l.statesAmount(row, field.Volumes...)
}

// statesFloor reports whether a row says, one way or another, how much floor it takes.
func (l *layout) statesFloor(row table.Row) bool {
	hasPallets := slices.ContainsFunc(l.Parts(field.Pallets), func(c *heading.Column) bool {
		return c.Says(word.Pallet|word.Cage) && isAboveZero(c.In(row).Value)
	})
	hasPalletType := cell.IsPalletType(l.Text(row, field.PalletType))
	return hasPallets || hasPalletType || l.statesAmount(row, field.Floors...)
}

// statesAmount is like States, but takes a 0 for no value, as systems write it.
func (l *layout) statesAmount(row table.Row, fields ...field.Field) bool {
	return slices.ContainsFunc(fields, func(f field.Field) bool { return isAboveZero(l.Value(row, f)) })
}

func isAboveZero(text string) bool { return strings.ContainsAny(text, "123456789") }
