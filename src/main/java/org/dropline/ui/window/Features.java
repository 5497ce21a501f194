package org.dropline.ui.window;

import java.util.List;
import org.dropline.ui.cable.CableFeature;
import org.dropline.ui.diagnose.FindingsFeature;
import org.dropline.ui.help.HelpFeature;
import org.dropline.ui.ladder.LadderFeature;
import org.dropline.ui.links.LinksFeature;
import org.dropline.ui.locate.LocateFeature;
import org.dropline.ui.memory.MemoryFeature;
import org.dropline.ui.network.NetworkFeature;
import org.dropline.ui.online.OnlineFeature;
import org.dropline.ui.parameters.ParametersFeature;
import org.dropline.ui.plant.PlantFeature;
import org.dropline.ui.plc.PlcFeature;
import org.dropline.ui.rack.RackFeature;
import org.dropline.ui.report.ReportFeature;
import org.dropline.ui.scanlist.ScanListFeature;
import org.dropline.ui.softmodule.SoftModuleFeature;
import org.dropline.ui.softmodule.TryFaultFeature;
import org.dropline.ui.toolchest.ToolchestFeature;
import org.dropline.ui.traffic.TrafficFeature;
import org.dropline.ui.transfer.TransferFeature;
import org.dropline.ui.welcome.WelcomeFeature;
import org.dropline.ui.workbench.Feature;

/** The features of the window, in the order of their tabs and menu groups. */
public final class Features {
  private Features() {}

  public static List<Feature> all() {
    OnlineFeature online = new OnlineFeature();
    FindingsFeature findings = new FindingsFeature();
    LocateFeature locate = new LocateFeature();
    return List.of(
        new NetworkFeature(),
        new RackFeature(),
        new MemoryFeature(),
        new ScanListFeature(),
        new ToolchestFeature(),
        new ParametersFeature(),
        new TransferFeature(),
        new CableFeature(),
        new ReportFeature(),
        online,
        findings,
        new PlcFeature(),
        new TrafficFeature(),
        online.diagnoseTabs(),
        new SoftModuleFeature(),
        new TryFaultFeature(findings::open),
        locate,
        new LadderFeature(),
        new PlantFeature(),
        new WelcomeFeature(locate::latest),
        new HelpFeature(),
        new LinksFeature());
  }
}
