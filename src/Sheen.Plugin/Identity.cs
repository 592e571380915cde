namespace Sheen.Plugin;

/// <summary>What hosts know the plug-in by. Saved projects hold the identifiers, so they never change.</summary>
internal static class Identity
{
    public const string ClapId = "sheen.exciter";
    public const string Lv2Uri = "urn:sheen:exciter";
    public const string Lv2MonoUri = "urn:sheen:exciter-mono";
    public const string Vst3Id = "7C1E5B0A93D44F6BA2E85D17C4F0396E";
    public const string Name = "Sheen";
    public const string Vendor = "The Sheen authors";
    public const string Description = "An exciter from warm through bright to harsh, a tilt, curves for three words, and brightness meters";

    public static string Version => typeof(Identity).Assembly.GetName().Version!.ToString(3);
}
