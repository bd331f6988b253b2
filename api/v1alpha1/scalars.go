package v1alpha1

// Duration is a length of time, such as 30s, 10m or 1h30m.
//
// +kubebuilder:validation:MaxLength=24
// +kubebuilder:validation:Pattern=`^([0-9]+(\.[0-9]+)?(ms|s|m|h))+$`
type Duration string

// Clock is a time of day, such as "08:30" or "08:30:15". Hours run on past
// midnight: "25:30" is half past one on the next day.
//
// +kubebuilder:validation:MaxLength=13
// +kubebuilder:validation:Pattern=`^[0-9]{1,3}:[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?$`
type Clock string

// Name is the name of a customer or a vehicle type: any text of up to 63
// characters.
//
// +kubebuilder:validation:MinLength=1
// +kubebuilder:validation:MaxLength=63
type Name string
