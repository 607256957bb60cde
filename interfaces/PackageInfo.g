SetPackageInfo(rec(
    PackageName := "lcdlp",
    Subtitle := "The table of LCD codes of lcdlp",
    Version := "1.3.0",
    Date := "25/12/2026",
    PackageDoc := [],
    Dependencies := rec(GAP := ">= 4.10", NeededOtherPackages := [], SuggestedOtherPackages := [],
                        ExternalConditions := ["the program lcdlp"]),
    AvailabilityTest := ReturnTrue));
