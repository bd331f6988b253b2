package word

import (
	"regexp"
	"strings"
)

// fieldNames says in plain words what the systems that export orders mean by the names of their fields. The names are
// folded, as by [Fold]. Each stands for a whole heading. They are from SAP, Business One, Sage, Exact, Infor, Odoo
// and Xero, but for the Danish word for a town, which elsewhere in a heading is the English "by".
var fieldNames = Index(map[string]string{
	"order no":            "vbeln docnum sohnum dopiece orno",
	"line":                "posnr linenum",
	"customer no":         "kunnr cardcode bpcord ctnum cuno debnr acref acno accode acnumber accno accref acctref",
	"ship-to customer no": "kunwe",
	"payer no":            "kunag",
	"customer name":       "cardname ctintitule acname accname partneridname",
	"ship-to name":        "bpdnam partnershippingidname",
	"street":              "stras poaddressline1 poaddressline2",
	"postcode":            "pstlz postcode1 popostalcode",
	"city":                "ort01 by pocity",
	"country":             "land1",
	"phone":               "telf1",
	"item no":             "matnr itmref arref itno",
	"item description":    "arktx maktx dldesign oms45 itds",
	"delivery quantity":   "lfimg",
	"order quantity":      "kwmeng orqt orqa",
	"quantity":            "dlqte esraantal productuomqty",
	"quantity delivered":  "orderlinesdeliveryquantity",
	"quantity unit":       "vrkme meins unitmsr",
	"line gross weight":   "brgew dlpoidsbrut",
	"line net weight":     "ntgew dlpoidsnet",
	"order gross weight":  "btgew",
	"unit weight":         "sweight1",
	"weight unit":         "gewei",
	"length":              "laeng slength1",
	"width":               "breit swidth1",
	"size unit":           "meabm",
	"line volume":         "volum",
	"delivery date":       "lfdat edatu vdatu docduedate dodatelivr",
	"price":               "netwr netpr waerk",
	"plant":               "werks lgort vstel whscode",

	"delivery street":   "saaddressline1 saaddressline2 saaddressline3 saaddressline4 streets",
	"delivery postcode": "sapostalcode zipcodes",
	"delivery city":     "sacity citys leveringsby",
})

// tablePrefix matches the name of a database's table before that of its field, as in LIPS-LFIMG.
var tablePrefix = regexp.MustCompile(`^[A-Z][A-Z0-9]{1,4}[-~.]`)

// orSupplier matches the start of a title such as "Customer/Vendor Name", from a system that keeps both in one list.
var orSupplier = regexp.MustCompile(`(?i)^(customer|kunden?|client|cliente|klant)-? ?/ ?` +
	`(?:vendor|supplier|lieferant(?:en)?|fournisseur|proveedor|fornitore|leveranciers?)`)

// inPlainWords gives what a system's name of a field stands for. Any other title stays as it is.
func inPlainWords(title string) string {
	// Norwegian has the same word for any volume as SAP has for that of a line.
	if strings.EqualFold(title, "volum") && title != "VOLUM" {
		return title
	}
	if words, ok := fieldNames[Fold(title)]; ok {
		return words
	}
	if words, ok := fieldNames[Fold(tablePrefix.ReplaceAllString(title, ""))]; ok {
		return words
	}
	// Epicor calls its table of products Part.
	if name, ok := strings.CutPrefix(title, "Part_"); ok {
		return "item " + name
	}
	return orSupplier.ReplaceAllString(title, "$1 ")
}
