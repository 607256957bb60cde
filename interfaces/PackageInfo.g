# GAP requires these addresses. The package is part of lcdlp's own source, and has none.
SetPackageInfo(rec(
    PackageName := "lcdlp",
    Subtitle := "The table of LCD codes of lcdlp",
    Version := "1.3.0",
    Date := "25/12/2026",
    License := "GPL-3.0-or-later",
    Status := "other",
    ArchiveURL := "https://lcdlp.invalid/lcdlp",
    ArchiveFormats := ".tar.gz",
    README_URL := "https://lcdlp.invalid/README.md",
    PackageInfoURL := "https://lcdlp.invalid/PackageInfo.g",
    PackageWWWHome := "https://lcdlp.invalid/",
    AbstractHTML := "Proved bounds on the minimum distance of LCD codes, and the best known codes.",
    PackageDoc := [],
    Dependencies := rec(GAP := ">= 4.10", NeededOtherPackages := [], SuggestedOtherPackages := [],
                        ExternalConditions := ["the program lcdlp"]),
    AvailabilityTest := ReturnTrue));
