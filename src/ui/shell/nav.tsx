import {
  Bell,
  Bot,
  CircleDollarSign,
  FlaskConical,
  Gauge,
  History,
  KeyRound,
  LockKeyhole,
  type LucideIcon,
  ScrollText,
  Settings,
  Split,
  Users,
  Workflow,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { may, type Permission } from "../../roles";
import { useAccess } from "../data/access";

const PAGES: { href: string; label: string; icon: LucideIcon; needs?: Permission }[] = [
  { href: "/overview", label: "Overview", icon: Gauge, needs: "oversee" },
  { href: "/tokens", label: "Tokens", icon: KeyRound },
  { href: "/agents", label: "Agents", icon: Bot },
  { href: "/blueprints", label: "Blueprints", icon: Workflow },
  { href: "/vault", label: "Vault", icon: LockKeyhole },
  { href: "/routing", label: "Routing", icon: Split },
  { href: "/requests", label: "Requests", icon: ScrollText },
  { href: "/prices", label: "Prices", icon: CircleDollarSign },
  { href: "/playground", label: "Playground", icon: FlaskConical, needs: "build" },
  { href: "/alerts", label: "Alerts", icon: Bell, needs: "oversee" },
  { href: "/team", label: "Team", icon: Users },
  { href: "/activity", label: "Activity", icon: History, needs: "oversee" },
  { href: "/settings", label: "Settings", icon: Settings },
];

function reveal(link: HTMLElement | null): void {
  const strip = link?.parentElement;
  // Not `scrollIntoView`, which also moves the place that the Tab key starts from.
  strip?.scrollTo({ left: (link?.offsetLeft ?? 0) - strip.clientWidth / 3 });
}

/** A column in the sidebar, and on a phone a strip that scrolls sideways. */
export function Nav(): ReactNode {
  const path = usePathname();
  const { role } = useAccess();
  return (
    <nav
      aria-label="Main"
      className="flex gap-0.5 overflow-auto p-1 max-md:order-last max-md:w-full md:flex-1 md:flex-col"
    >
      {PAGES.filter(({ needs }) => !needs || may(role, needs)).map(({ href, label, icon: Icon }) => (
        <Link
          key={href}
          href={href}
          ref={path.startsWith(href) ? reveal : undefined}
          aria-current={path.startsWith(href) ? "page" : undefined}
          className="flex h-8 shrink-0 items-center gap-2 rounded-md px-2.5 text-[13px] font-medium text-muted transition-colors hover:text-ink aria-[current]:bg-subtle aria-[current]:text-ink"
        >
          <Icon className="size-4 max-md:hidden" />
          {label}
        </Link>
      ))}
    </nav>
  );
}
