package word

// northernVocabulary has Polish words, and then Swedish, Danish, Norwegian and Finnish ones. Their letters that have no
// accent to lose are written as by [SpellSigns].
//
//nolint:misspell // other languages
var northernVocabulary = []entry{
	{says: Filler, words: `na dla sprzedazy av salgs salg`},
	{says: Customer, words: `klient klienta kontrahent kontrahenta kund kunds asiakas asiakkaan`},
	{says: Recipient, words: `odbiorca odbiorcy mottagare mottagarens mottagar modtager mottaker vastaanottaja`},
	{says: Company, words: `firmy foretag virksomhed bedrift yritys`},
	{says: Site, words: `sklep sklepu butik butikk`},
	{says: Name, words: `nazwa imieinazwisko namn navn nimi`},
	{says: FirstName, words: `imie fornamn fornavn etunimi`},
	{says: LastName, words: `nazwisko efternamn efternavn etternavn sukunimi`},
	{says: Billing, words: `nabywca nabywcy platnik platnika`},
	{says: Elsewhere, words: `magazyn magazynu nadawca nadawcy dostawca dostawcy avsandare afsender avsender leverantor
		leverandor varasto`},
	{says: Number, words: `numer kod symbol koodi`},
	{says: Order, words: `zamowienie zamowienia zlecenie zlecenia ordre bestallning tilaus`},
	{says: Shipment, words: `dokument dokumentu przesylka przesylki faktura faktury foljesedel folgeseddel sandning
		forsendelse sending lahetys`},
	{says: Delivery, words: `dostawa dostawy dostaw wysylki realizacji leverans lev toimitus`},

	{says: Address, words: `ulica domu adress gata gatu gade vej gate osoite katu`},
	{says: Phone, words: `telefonu puhelin`},
	{says: Remark, words: `uwagi komentarz anmarkning meddelande bemaerkning bemaerkninger merknad merknader
		lisatiedot`},
	{says: Latitude, words: `breddgrad breddegrad leveysaste`},
	{says: Longitude, words: `langdgrad laengdegrad lengdegrad pituusaste`},
	{says: Coordinates, words: `geograficzna geogr geog wspolrzedne koordinater koordinaatit`},

	{says: Item, words: `towar towaru produktu artykul artykulu asortyment vara varu vare artikkel gods tuote tuotteen
		nimike`},
	{says: Description, words: `opis benamning beskrivning beskrivelse betegnelse tekst kuvaus`},
	{says: Line, words: `pozycja pozycji lp rad linje rivi`},
	{says: Count, words: `ilosc liczba antal antall kvantitet maengde mengde maara`},
	{says: Count | Piece, words: `szt sztuk sztuki kpl`},
	{says: Piece, words: `jednostkowa jednostkowy jedn styck styk`},
	{says: Total, words: `razem calkowita laczna suma summa totalt ialt samlet yhteensa kokonais`},
	{says: Settled | Order, words: `zamowiona bestallt bestalld bestilt tilattu`},
	{says: Settled, words: `wydana levererat leveret levert toimitettu`},

	{says: Weight, words: `waga masa ciezar vikt vaegt vekt paino`},
	{says: Width, words: `szerokosc szer bredd bredde leveys`},
	{says: Length, words: `dlugosc dl langd laengde lengde pituus`},
	{says: Depth, words: `glebokosc djup dybde syvyys`},
	{says: Height, words: `wysokosc wys hojd hojde hoyde korkeus`},
	{says: Size, words: `wymiary wymiar matt dimensioner dimensjoner mitat`},
	{says: UnitOfMeasure, words: `jm jednostka miary enhet enhed`},
	{says: UnitOfMeasure | Piece, words: `yksikko enhets enheds jednostke`},

	{says: Pallet, words: `paleta palety pall pallar palle paller lava lavat lavaa`},
	{says: Package, words: `paczki paczek kollin`},
	{says: Package | Type, words: `opakowanie opakowania emballasje`},
	{says: Type, words: `rodzaj`},
	{says: LoadingMetres, words: `flakmeter lastemeter ladmeter lavametrit`},

	{says: From, words: `od poczatek fran fra alkaen`},
	{says: From | Time, words: `tidigast tidligst tidligste`},
	{says: Until, words: `koniec til slut slutt asti`},
	{says: Until | Time, words: `senast senest seneste`},
	{says: Time, words: `godzina godziny godz czas okno czasowe awizacja tid tids tider tidpunkt fonster vindue vindu
		rum aika ikkuna godsmottagning varemodtagelse varemottak abnings aabnings apnings oppet aukiolo otwarcia`},
	{says: Date, words: `dzien dato pvm paiva`},
	{says: Wished, words: `planowana onskat onskad onsket`},
	{says: Service, words: `rozladunek rozladunku obslugi lossning lossing losse aflaesning purku przyjec przyjecia`},

	{says: Priority, words: `priorytet prioritet`},
	{says: Money, words: `cena wartosc kwota rabat waluta pris belopp belob belop moms mva hinta alv`},
	{says: Other, words: `kraj wojewodztwo trasa rutt rute maa`},
}
