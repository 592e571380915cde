using System.Reflection;
using System.Runtime.InteropServices;
using SQLitePCL;

namespace Sheen.Catalog;

/// <summary>Loads the bundled SQLite, or the system's where that one cannot run: on Linux it needs glibc 2.34.</summary>
internal static class SqliteLibrary
{
    // The first with "ON CONFLICT DO UPDATE".
    private const int OldestVersion = 3_024_000;

    private static readonly bool IsLoaded = Load();

    public static void Require(string catalogue)
    {
        if (!IsLoaded)
        {
            throw new CatalogueException(
                catalogue,
                "SQLite cannot be loaded. Sheen's own copy needs glibc 2.34; else install SQLite 3.24 or later (libsqlite3.so.0)");
        }
    }

    private static bool Load()
    {
        try
        {
            NativeLibrary.SetDllImportResolver(typeof(SQLite3Provider_e_sqlite3).Assembly, Find);
        }
        catch (InvalidOperationException)
        {
            // The host program has made its own choice.
        }

        try
        {
            Batteries_V2.Init();
            return raw.sqlite3_libversion_number() >= OldestVersion;
        }
        catch (Exception exception) when (exception is DllNotFoundException or BadImageFormatException)
        {
            return false;
        }
    }

    private static nint Find(string name, Assembly assembly, DllImportSearchPath? places) =>
        NativeLibrary.TryLoad(name, assembly, places, out nint library)
        || NativeLibrary.TryLoad(OperatingSystem.IsMacOS() ? "libsqlite3.dylib" : "libsqlite3.so.0", out library) ? library : 0;
}
