package v1alpha1

// Source is a file in a ConfigMap of the plan's namespace. It may be gzipped.
type Source struct {
	// The name of the ConfigMap.
	// +required
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	ConfigMap string `json:"configMap"`

	// The key in its data or binaryData. It may be left out if there is only one.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	Key string `json:"key,omitempty"`

	// Further ConfigMaps, for a file that is too large for one. Each has the next
	// of its bytes under the same key. stowroute convert writes them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	// +kubebuilder:validation:items:MaxLength=253
	// +kubebuilder:validation:items:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	ContinuedIn *[]string `json:"continuedIn,omitempty"`

	// The text encoding, such as windows-1250. Left out, UTF-8, UTF-16 and
	// Western European windows-1252 are recognised.
	// +optional
	// +kubebuilder:validation:MaxLength=40
	Encoding string `json:"encoding,omitempty"`

	// The decimal mark of a table, for when its numbers leave that open, as
	// 1.200 does.
	// +optional
	// +kubebuilder:validation:Enum=Point;Comma
	DecimalMark string `json:"decimalMark,omitempty"`

	// The sheet of a workbook. Left out, the one visible sheet with such a table.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Sheet string `json:"sheet,omitempty"`

	// Of orders with several delivery dates, the one to plan: as in 2027-01-11,
	// or as the table spells it.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Day string `json:"day,omitempty"`

	// What the columns of orders or of a history mean: our name, and the file's
	// heading, as in {count: Qty Ordered}. Others are recognised by their words.
	// +optional
	// +kubebuilder:validation:MaxProperties=64
	Columns *map[string]Heading `json:"columns,omitempty"`

	// Headings of orders or of a history to pass over in silence.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	Ignore *[]Heading `json:"ignore,omitempty"`
}

// Heading is the title of a table's column.
//
// +kubebuilder:validation:MinLength=1
// +kubebuilder:validation:MaxLength=253
type Heading string
