package v1alpha1

// Source is a file in a ConfigMap of the plan's namespace. It may be gzipped.
type Source struct {
	// The name of the ConfigMap.
	// +required
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	ConfigMap string `json:"configMap"`

	// The file's key in the ConfigMap's data or binaryData. It may be left out if the ConfigMap
	// has only one.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	Key string `json:"key,omitempty"`

	// The names of further ConfigMaps, for a file that is too large for one. Each holds the next
	// part of the file, under the same key. The command stowroute convert writes them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	// +kubebuilder:validation:items:MaxLength=253
	// +kubebuilder:validation:items:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	ContinuedIn *[]string `json:"continuedIn,omitempty"`

	// The text encoding, such as windows-1250. If it is left out, UTF-8, UTF-16 and Western
	// European windows-1252 are recognised.
	// +optional
	// +kubebuilder:validation:MaxLength=40
	Encoding string `json:"encoding,omitempty"`

	// The decimal mark of a table. It is needed only if the numbers do not show it: 1.200 could be
	// 1.2 or 1200.
	// +optional
	// +kubebuilder:validation:Enum=Point;Comma
	DecimalMark string `json:"decimalMark,omitempty"`

	// The sheet to read from a workbook. It may be left out if only one visible sheet has such a
	// table.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Sheet string `json:"sheet,omitempty"`

	// The delivery date to plan, if a table of orders has several. Write it as in 2027-01-11, or
	// as the table does.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Day string `json:"day,omitempty"`

	// What the columns of a table mean. Each key is Stowroute's name for
	// a column, and its value is the heading in the file, as in {count: Qty Ordered}. Other
	// columns are recognised by the words in their headings.
	// +optional
	// +kubebuilder:validation:MaxProperties=64
	Columns *map[string]Heading `json:"columns,omitempty"`

	// The headings of columns to pass over without a note.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	Ignore *[]Heading `json:"ignore,omitempty"`

	// The rows of a table to pass over, such as cancelled orders. Each entry is a heading and the
	// text of a cell, as in Status=Cancelled. Letter case does not matter. A text that ends in *
	// stands for any that begins so, and an empty one for an empty cell.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	// +kubebuilder:validation:items:MaxLength=512
	// +kubebuilder:validation:items:Pattern=`=`
	Skip *[]string `json:"skip,omitempty"`
}

// Heading is the title of a table's column.
//
// +kubebuilder:validation:MinLength=1
// +kubebuilder:validation:MaxLength=253
type Heading string
