package fleet

import (
	"regexp"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// amountPattern matches a number with the words or signs around it, as in "€ 1.200,-" and "12 m3".
var amountPattern = regexp.MustCompile(`^([^\d]*?)\s*([-−+]?[.,]?\d(?:[\d.,'’ \x{a0}\x{202f}\x{2009}]*\d)?)` +
	`(?:[.,:][-–])?\s*([^\d.,:].*)?$`)

// cutAmount parts a cell into its number and the words around that. Other text is given back as the number.
func cutAmount(text string) (number, around string) {
	parts := amountPattern.FindStringSubmatch(text)
	if parts == nil {
		return text, ""
	}
	around = strings.TrimSpace(parts[1] + " " + parts[3])
	if _, err := cell.Decimal(text); err == nil || around != "" && fold(around) == "" && !cell.SizeUnits.Has(around) {
		return text, ""
	}
	return parts[2], around
}

// hasNumber reports whether a cell is a number, perhaps with a unit or a currency.
func hasNumber(text string) bool {
	number, around := cutAmount(text)
	_, err := cell.Decimal(number)
	return err == nil && !cell.HasDigit(strings.TrimSuffix(around, "3"))
}

var (
	unlimitedWords = word.SetOf(`unlimited any nolimit unbegrenzt onbeperkt illimite ilimitado sinlimite illimitato
		bezlimitu obegransad ubegraenset ubegrenset`)
	otherYeses = word.SetOf("tak t kylla o s si")
	otherNoes  = word.SetOf("nie nej nei ei")

	inServiceWords = word.SetOf(`active available inservice inuse operational ok ready live current onroad onfleet
		enabled moving driving parked idle idling stopped stationary online offline onroute enroute intransit assigned
		allocated owned leased hired onhire rented spare reserve standby registered licensed roadworthy
		zugelassen angemeldet registriert geregistreerd immatricule inscrit matriculado registrado immatricolato
		aktiv verfugbar einsatzbereit imeinsatz inbetrieb frei fahrt steht geparkt unterwegs
		actief beschikbaar inzetbaar ingebruik rijdend geparkeerd actif disponible enservice operationnel
		activo activa operativo enservicio alta attivo disponibile inservizio aktywny dostepny sprawny
		idrift itrafik tillganglig ledig tilgaengelig tilgjengelig kaytossa`)
	outOfServiceWords = word.SetOf(`inactive unavailable notavailable outofservice offroad vor sorn workshop inworkshop
		inshop garage maintenance inmaintenance undermaintenance repair inrepair underrepair breakdown brokendown
		defect sold disposed retired scrapped returned offhire offhired defleeted decommissioned archived disabled
		onorder ordered terminated toorder newrequest waitinglist downgraded deregistered declasse commande acommander
		inaktiv werkstatt inwerkstatt inderwerkstatt defekt reparatur inreparatur wartung abgemeldet stillgelegt
		verkauft ausserbetrieb nichtverfugbar gesperrt bestellt
		inactief nietbeschikbaar buitendienst buitengebruik werkplaats onderhoud inonderhoud verkocht ingeleverd
		inactif indisponible horsservice atelier enatelier enpanne enreparation enmaintenance immobilise vendu restitue
		inactivo nodisponible fueradeservicio taller entaller averiado baja vendido mantenimiento enmantenimiento
		inattivo nondisponibile fuoriservizio officina inofficina manutenzione inmanutenzione guasto venduto dismesso
		nieaktywny niedostepny serwis wserwisie warsztat naprawa wnaprawie sprzedany wycofany
		verkstad paverkstad avstalld sald vaerksted pavaerksted verksted paverksted solgt udeafdrift uteavdrift
		huollossa`)
)

// yesNo reads an answer in any of the fleet's languages. An empty cell says no.
func yesNo(text string) (yes, ok bool) {
	if yes, ok := cell.YesNo(text); ok {
		return yes, true
	}
	yes = otherYeses.Matches(text)
	return yes, yes || otherNoes.Matches(text) || cell.IsBlank(text)
}

func isYesOrNo(text string) bool {
	_, ok := yesNo(text)
	return ok
}

func isNoAnswer(text string) bool { return !isYesOrNo(text) }

// isInService reads a status, such as "Active" or "In workshop".
func isInService(text string) (is, ok bool) {
	if yes, ok := yesNo(text); ok {
		return yes, true
	}
	folded := fold(text)
	return inServiceWords.Has(folded), inServiceWords.Has(folded) || outOfServiceWords.Has(folded)
}

func isUnlimited(text string) bool { return text == "∞" || unlimitedWords.Has(fold(text)) }

func isCount(text string) bool { return cell.IsCount(text) || isUnlimited(text) }

func isSerialNumber(text string) bool { return len(text) >= len("100001") && cell.HasOnlyDigits(text) }

func isNoDate(text string) bool { return !cell.IsDate(text) }

// isHours is true for a window such as 07:00-15:00.
func isHours(text string) bool { return cell.HasDigit(text) && isNoDate(text) && cell.IsWindow(text) }

// isTimeOfDay is true also for a number, which may be an hour or count from midnight.
func isTimeOfDay(text string) bool { return cell.IsSmallAmountOrTime(text) || cell.HasOnlyDigits(text) }

func isTimeSpan(text string) bool {
	return hasNumber(text) || cell.IsClock(text) || cell.IsDuration(text)
}

func isPlaceName(text string) bool {
	return cell.IsText(text) && !cell.IsClock(text) && isNoDate(text)
}
